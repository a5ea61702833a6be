"""A tension map as tables and sentences, the same in the terminal and the report; and as JSON and CSV."""

import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import asdict
from typing import Any

from slope._analysis.tension.results import LayerTension, TensionCircle, TensionMap
from slope._model.job import run_name
from slope._output import formatting
from slope._output.json_results import heading, plain
from slope._output.terminal import WIDTH, aligned, listed
from slope._text import counted, csv_text, printable

_ADVISED_RATIO = 1.5  # of strength to force, at F = 1
MEANINGS = (
    "Tension is the greatest that a layer needs, at that distance from the face. Connection is its load at the face."
    f" Each ratio is the long-term strength over that force; the method asks for {_ADVISED_RATIO} at F = 1."
)
MINIMA = (
    "These loads are unfactored limit-equilibrium minima. They do not replace the design code's rupture and connection"
    " checks, whose loads can be many times greater, above all at the face."
)
_LAYER_KEYS = "layer product elevation tension at connection strength connection_strength too_short"
_PROFILE = ("distance", "tension", "front_pullout", "rear_pullout")


def case_name(tension: TensionMap) -> str:
    """As in "station 1+050, kh = 0.1"; empty for the static case of a plain project."""
    shaking = [f"{name} = {value:g}" for name, value in (("kh", tension.kh), ("kv", tension.kv)) if value]
    return ", ".join(filter(None, [run_name(tension.station, tension.scenario), *shaking]))


def basis(tension: TensionMap) -> str:
    """What the forces are for."""
    factors = f"F = {formatting.limit(tension.factor)} on the soil, pullout divided by {tension.pullout_factor:g}"
    return "; ".join(filter(None, [factors, case_name(tension)]))


def top_first(tension: TensionMap) -> list[LayerTension]:
    """The layers as they stand in the section, face by face."""
    drawn = tension._section.layers
    return sorted(
        tension.layers, key=lambda each: (drawn[each.layer].front[0] > drawn[each.layer].back[0], -each.elevation)
    )


def layer_rows(tension: TensionMap) -> list[Sequence[str]]:
    """A head, its units, and a row for each layer."""
    units = tension.project.unit_system
    layers = top_first(tension)
    count = len(layers)
    forces = formatting.column([*(each.tension for each in layers), *(each.connection for each in layers)], 4)
    columns = [
        ("product", "", *(each.product for each in layers)),
        ("elevation", units.length, *formatting.column([each.elevation for each in layers], 6)),
        ("tension", units.force, *forces[:count]),
        ("at", units.length, *("-" if each.at is None else f"{each.at:.2f}" for each in layers)),
        ("strength", units.force, *formatting.column([each.strength for each in layers], 4)),
        ("ratio", "", *(_ratio(each.strength_ratio) for each in layers)),
        ("connection", units.force, *forces[count:]),
        ("ratio", "", *(_ratio(each.connection_ratio) for each in layers)),
        ("", "", *(", ".join(_faults(each)) for each in layers)),
    ]
    return list(zip(*columns, strict=True))


def run_rows(tension: TensionMap) -> list[Sequence[str]]:
    """A head, its units, and a row for each load case of each run."""
    force = tension.project.unit_system.force
    runs = tension.runs
    columns = [
        ("run", "", *(case_name(run) or "static" for run in runs)),
        ("tension", force, *formatting.column([run.tension for run in runs], 4)),
        ("ratio", "", *(_least_ratio(layer.strength_ratio for layer in run.layers) for run in runs)),
        ("connection", force, *formatting.column([max(each.connection for each in run.layers) for run in runs], 4)),
        ("ratio", "", *(_least_ratio(layer.connection_ratio for layer in run.layers) for run in runs)),
        ("", "", *(", ".join(sorted({word for each in run.layers for word in _faults(each)})) for run in runs)),
    ]
    invalid = [(run_name(run.station, run.scenario), *"----", "invalid") for run in tension.invalid_runs]
    return [*zip(*columns, strict=True), *invalid]


def _ratio(value: float | None) -> str:
    if value is None:
        return "-"
    return "> 99" if value > 99 else formatting.factor(value, 1.0) if abs(value - 1) < 0.005 else f"{value:.2f}"


def _least_ratio(values: Iterable[float | None]) -> str:
    return _ratio(min((value for value in values if value is not None), default=None))


def _is_weak(layer: LayerTension) -> bool:
    return layer.strength < layer.tension


def _has_weak_connection(layer: LayerTension) -> bool:
    return layer.connection_strength is not None and layer.connection_strength < layer.connection


def _lacks_reserve(layer: LayerTension) -> bool:
    ratios = (layer.strength_ratio, layer.connection_ratio)
    return any(ratio is not None and 1 <= ratio < _ADVISED_RATIO for ratio in ratios)


def _faults(layer: LayerTension) -> list[str]:
    found = {"too short": layer.too_short, "too weak": _is_weak(layer), "weak connection": _has_weak_connection(layer)}
    return [word for word, is_so in found.items() if is_so]


def conclusion(tension: TensionMap) -> Iterator[str]:
    """What the map says, the most important first."""
    units = tension.project.unit_system
    if circle := tension.not_held:
        yield (
            f"No strength can hold every circle: {_named(tension, lambda layer: layer.too_short)} too short, or more"
            f" layers are needed. Pullout supplies {int(100 * (1 - circle.missing / circle.moment))}% of the moment"
            f" that the worst circle lacks ({_described(circle)}). The forces are for the other circles alone: do not"
            " design with them."
        )
    if circle := tension.circle:
        yield (
            f"The greatest tension is {formatting.figures(tension.tension)} {units.force}. Its circle"
            f" ({_described(circle)}) lacks a moment of {formatting.figures(circle.moment)} {units.moment}."
        )
    elif not tension.not_held:
        yield "The soil holds every circle without the layers."
    if any(map(_is_weak, tension.layers)):
        yield f"Of the products given, {_named(tension, _is_weak)} weaker than the tension needed."
    if any(map(_has_weak_connection, tension.layers)):
        yield f"At the face, {_named(tension, _has_weak_connection)} loaded beyond the connection's strength."
    if tension.factor == 1 and any(map(_lacks_reserve, tension.layers)):
        yield f"In strength or connection, {_named(tension, _lacks_reserve)} under the ratio of {_ADVISED_RATIO}."
    yield from _of_other_runs(tension)
    yield MINIMA


def _of_other_runs(tension: TensionMap) -> Iterator[str]:
    """What the map that governs would hide."""
    others = [run for run in tension.runs if case_name(run) != case_name(tension)]
    if (most := max(others, key=lambda run: run.tension, default=tension)).tension > tension.tension:
        force = f"{formatting.figures(most.tension)} {tension.project.unit_system.force}"
        yield f"Another run needs more: {force} ({case_name(most) or 'static'})."
    if faulty := [run for run in others if any(map(_faults, run.layers))]:
        yield f"Layers are too short or too weak in {counted(len(faulty), 'other run')}; see the table of runs."
    if tension.invalid_runs:
        yield f"The map is incomplete, with {counted(len(tension.invalid_runs), 'invalid run')}."


def _named(tension: TensionMap, is_meant: Callable[[LayerTension], bool]) -> str:
    """As in "the layers at 5.1 and 5.7 m are"."""
    levels = sorted({layer.elevation for layer in tension.layers if is_meant(layer)})
    *others, last = (f"{level:.6g}" for level in levels)
    length = tension.project.unit_system.length
    if not others:
        return f"the layer at {last} {length} is"
    return f"the layers at {', '.join(others)} and {last} {length} are"


def _described(circle: TensionCircle) -> str:
    ends = f"from {formatting.point(circle.exit)} to {formatting.point(circle.entry)}"
    return f"centre {formatting.point(circle.center)}, radius {circle.radius:.3f}, {ends}"


def all_warnings(tension: TensionMap) -> list[str]:
    """Those of every run, each once. One that only some runs have names the first of them."""
    runs = tension.runs or (tension,)
    found = []
    for warning in dict.fromkeys(warning for run in runs for warning in run.warnings):
        names = [case_name(run) or "static" for run in runs if warning in run.warnings]
        more = f" and {len(names) - 1} more" if len(names) > 1 else ""
        found.append(warning if len(names) == len(runs) else f"{warning} ({names[0]}{more})")
    return found


def tension_text(tension: TensionMap) -> str:
    """What `slope tension` prints."""
    lines = [*_wrapped(tension.project.title), *_wrapped(f"Tension map: {basis(tension)}"), ""]
    lines += [*aligned(layer_rows(tension), right=range(1, 8)), ""]
    lines += _wrapped(f"{MEANINGS} {counted(tension.circles, 'circle')} were solved.")
    if len(tension.runs) + len(tension.invalid_runs) > 1:
        lines += ["", *aligned(run_rows(tension), right=range(1, 5))]
    lines += [*listed("Warnings", all_warnings(tension)), *listed("Notes", tension.notes), ""]
    return "\n".join([*lines, *(line for sentence in conclusion(tension) for line in _wrapped(sentence))])


def _wrapped(text: str) -> list[str]:
    return textwrap.wrap(printable(text), WIDTH, break_on_hyphens=False)


def tension_to_dict(tension: TensionMap) -> dict[str, Any]:
    """What `slope tension --json` prints."""
    invalid = [asdict(run) for run in tension.invalid_runs]
    runs = {"runs": [_findings(run) for run in tension.runs], "invalid_runs": invalid}
    return plain(heading(tension.project) | {"factor": tension.factor} | _findings(tension) | runs)


def _findings(tension: TensionMap) -> dict[str, Any]:
    keys = "station scenario load_case kh kv pullout_factor holds tension circles warnings notes"
    circles = {"circle": tension.circle, "not_held": tension.not_held}
    return (
        {key: getattr(tension, key) for key in keys.split()}
        | {"layers": [{key: getattr(layer, key) for key in _LAYER_KEYS.split()} for layer in tension.layers]}
        | {key: circle and asdict(circle) for key, circle in circles.items()}
    )


def tension_csv(tension: TensionMap) -> str:
    """A row for each segment of each layer, in each run."""
    rows: list[Sequence[Any]] = [("station", "scenario", "load_case", "layer", "elevation", *_PROFILE)]
    for run in tension.runs:
        for layer in run.layers:
            names = run.station, run.scenario, run.load_case, layer.layer, layer.elevation
            columns = layer.distances, layer.tensions, layer.front_pullout, layer.rear_pullout
            rows += [(*names, *values) for values in zip(*(each.tolist() for each in columns), strict=True)]
    return csv_text(rows)
