"""Results as plain data. Scripts are written against these keys: add to them, and rename none."""

import json
import math
import re
from dataclasses import asdict
from typing import Any

import pydantic_core

from slope._analysis.bill import bill_of
from slope._analysis.results import AnalysisResult, JobRun, Result
from slope._analysis.yielding import Yielding
from slope._equilibrium.surface import LocalFailure, RefusedSurface, Surface
from slope._model.project import Project
from slope._output.earthquakes import displacement_to_dict
from slope._output.quantities import bill_to_dict
from slope._output.settlement_tables import settlement_to_dict
from slope._version import __version__


def result_to_dict(result: Result, working: bool = False) -> dict[str, Any]:
    """What `slope run --json` prints; with `working`, each check carries its steps."""
    data = heading(result.job or result.project) | _findings(result, working)
    if run := result.governing_run:
        data |= {
            "station": run.station,
            "scenario": run.scenario,
            "runs": [_run(each, working) for each in result.runs],
            "bill": bill_to_dict(bill_of(result)),
            "station_checks": [
                {"stations": each.stations, "scenario": each.scenario} | each.check.to_dict(working)
                for each in result.station_checks
            ],
        }
    return plain(data)


def _run(run: JobRun, working: bool) -> dict[str, Any]:
    names = {"station": run.station, "scenario": run.scenario, "distance": run.distance}
    unsolved: dict[str, Any] = {"passed": False, "provisional": False} | dict.fromkeys(
        ["governs", "quantities", "cost"]
    )
    unsolved |= {key: [] for key in ("warnings", "notes", "analyses", "checks")}
    findings = _findings(run.result, working) if run.result else unsolved
    return names | {"margin": run.margin, "error": run.error} | findings


def _findings(result: Result, working: bool) -> dict[str, Any]:
    data: dict[str, Any] = {
        "passed": result.passed,
        "provisional": result.provisional,
        "governs": result.governs,
        "warnings": result.warnings,
        "notes": result.notes,
        "analyses": [_analysis(analysis) for analysis in result.analyses],
        "checks": [check.to_dict(working) for check in result.checks],
        "quantities": result.quantities,
        "cost": result.cost,
    }
    if result.settlement:
        data["settlement"] = settlement_to_dict(result.settlement, working)
    return data


def heading(project: Project) -> dict[str, Any]:
    """The keys that all JSON output starts with."""
    return {"format": 1, "version": __version__, "title": project.title, "units": project.units}


def to_json(data: Any) -> str:
    """Strict JSON in ASCII, so that it survives any console's code page."""
    try:  # Python's own encoder is ten times slower once it indents
        text = pydantic_core.to_json(data, indent=2, inf_nan_mode="null", fallback=plain).decode()
    except pydantic_core.PydanticSerializationError:  # a file name that is not Unicode
        text = json.dumps(plain(data), indent=2, allow_nan=False)
    return re.sub(r"[^\x00-\x7e]+", lambda letters: json.dumps(letters[0])[1:-1], text) + "\n"


def plain(data: Any) -> Any:
    """Python's own lists and numbers, with None for a number that is not finite."""
    if isinstance(data, float):
        return float(data) if math.isfinite(data) else None
    if isinstance(data, dict):
        return {key: plain(value) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return [plain(item) for item in data]
    return plain(data.tolist()) if hasattr(data, "tolist") else data


def _analysis(analysis: AnalysisResult) -> dict[str, Any]:
    settings = analysis.settings
    return {
        "name": analysis.name,
        "label": analysis.label,
        "method": analysis.method,
        "search": settings.search,
        "load_case": analysis.load_case,
        "kh": analysis.kh,
        "kv": analysis.kv,
        "factor_of_safety": analysis.factor_of_safety,
        "required": analysis.required,
        "targets": dict(analysis.targets),
        "passed": analysis.passed,
        "held": analysis.held,
        "reason": analysis.reason,
        "reinforcement_mode": settings.reinforcement_mode,
        "reinforcement_direction": settings.reinforcement_direction,
        "pullout_factor": settings.pullout_factor,
        "surface": surface_to_dict(analysis.surface) if analysis.surface else None,
        "by_mode": analysis.by_mode,
        "surfaces_by_mode": {mode: surface_to_dict(surface) for mode, surface in analysis.surfaces_by_mode.items()},
        "local": [_local_failure(failure) for failure in analysis.local],
        "refused": _refused(analysis.refused) if analysis.refused else None,
        "slope_scale": surface_to_dict(analysis.slope_scale) if analysis.slope_scale else None,
        "conventions": [asdict(convention) for convention in analysis.conventions],
        **(_yielding(analysis.yielding) if analysis.yielding else {}),
        "surfaces_tried": analysis.surfaces_tried,
        "surfaces_rejected": dict(analysis.surfaces_rejected),
        "seconds": analysis.seconds,
        "warnings": analysis.warnings,
        "notes": analysis.notes,
    }


def _yielding(yielding: Yielding) -> dict[str, Any]:
    return {
        "yield_acceleration": yielding.acceleration,
        "yield_is_upper_bound": yielding.is_upper_bound,
        "yield_reason": yielding.reason,
        "yield_surface": surface_to_dict(yielding.surface) if yielding.surface else None,
        "yield_trials": [{"kh": kh, "factor_of_safety": factor} for kh, factor in yielding.trials],
        "displacements": [displacement_to_dict(each) for each in yielding.displacements],
        "displacement_range": yielding.displacement_range,
    }


def _local_failure(failure: LocalFailure) -> dict[str, Any]:
    return {
        "kind": failure.kind,
        "factor_of_safety": failure.factor_of_safety,
        "surface": surface_to_dict(failure.surface),
    }


def _refused(refused: RefusedSurface) -> dict[str, Any]:
    return {
        "factor_of_safety": refused.factor_of_safety,
        "method": refused.method,
        "reason": refused.reason,
        "surface": surface_to_dict(refused.surface),
    }


def surface_to_dict(surface: Surface) -> dict[str, Any]:
    """A surface without its slice table."""
    keys = ("factor_of_safety", "mode", "direction", "center", "radius", "interslice_angle", "points", "warnings")
    forces = [asdict(force) for force in surface.layer_forces]
    return {key: getattr(surface, key) for key in keys} | {"layer_forces": forces}
