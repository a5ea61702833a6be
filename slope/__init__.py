"""Design checks and global stability of reinforced-soil (MSE) walls and slopes.

`analyze(load(path))` runs a project file. Each name is imported on first use, so that `import slope` costs nothing.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from slope._errors import Cancelled, ProjectError
from slope._version import __version__

if TYPE_CHECKING:
    from slope._analysis.results import AnalysisResult, JobRun
    from slope._api.design import Design, design
    from slope._api.export import write_dxf, write_report, write_results
    from slope._api.optimize import Optimum, optimize
    from slope._api.plots import plot_safety_map, plot_section, plot_settlement, plot_slices
    from slope._api.project import Project, load
    from slope._api.reliability import Reliability, reliability
    from slope._api.result import Result, analyze
    from slope._api.sweep import Sweep, sweep
    from slope._api.tension import TensionMap, plot_tension_map, tension_map
    from slope._equilibrium.surface import LayerForce, Surface
    from slope._search.safety_map import SafetyMap
    from slope._studies.distributions import Lognormal, Normal, Uniform

__all__ = [
    "AnalysisResult",
    "Cancelled",
    "Design",
    "JobRun",
    "LayerForce",
    "Lognormal",
    "Normal",
    "Optimum",
    "Project",
    "ProjectError",
    "Reliability",
    "Result",
    "SafetyMap",
    "Surface",
    "Sweep",
    "TensionMap",
    "Uniform",
    "__version__",
    "analyze",
    "design",
    "load",
    "optimize",
    "plot_safety_map",
    "plot_section",
    "plot_settlement",
    "plot_slices",
    "plot_tension_map",
    "reliability",
    "sweep",
    "tension_map",
    "write_dxf",
    "write_report",
    "write_results",
]

_HOMES = {
    "AnalysisResult": "_analysis.results",
    "Design": "_api.design",
    "JobRun": "_analysis.results",
    "LayerForce": "_equilibrium.surface",
    "Lognormal": "_studies.distributions",
    "Normal": "_studies.distributions",
    "Optimum": "_api.optimize",
    "Project": "_api.project",
    "Reliability": "_api.reliability",
    "Result": "_api.result",
    "SafetyMap": "_search.safety_map",
    "Surface": "_equilibrium.surface",
    "Sweep": "_api.sweep",
    "TensionMap": "_api.tension",
    "Uniform": "_studies.distributions",
    "analyze": "_api.result",
    "design": "_api.design",
    "load": "_api.project",
    "optimize": "_api.optimize",
    "plot_safety_map": "_api.plots",
    "plot_section": "_api.plots",
    "plot_settlement": "_api.plots",
    "plot_slices": "_api.plots",
    "plot_tension_map": "_api.tension",
    "reliability": "_api.reliability",
    "sweep": "_api.sweep",
    "tension_map": "_api.tension",
    "write_dxf": "_api.export",
    "write_report": "_api.export",
    "write_results": "_api.export",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'slope' has no attribute {name!r}")
    return getattr(import_module(f"slope.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
