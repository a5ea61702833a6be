"""The files that `slope tension --out` writes."""

from pathlib import Path

from slope._analysis.tension.results import TensionMap
from slope._files import safe_names, write_files
from slope._output.json_results import to_json
from slope._output.plots.figure import image
from slope._output.plots.tension import draw_layer_tensions, draw_tension_map
from slope._output.tension_tables import tension_csv, tension_to_dict


def write_tension(tension: TensionMap, folder: Path, suffix: str) -> list[Path]:
    """The data of every run, both pictures of the one that governs, and the map of each where there are several."""
    contents: dict[Path, str | bytes] = {
        folder / "tension.json": to_json(tension_to_dict(tension)),
        folder / "tension.csv": tension_csv(tension),
        folder / f"tension-map.{suffix}": image(draw_tension_map(tension), suffix),
        folder / f"tension-layers.{suffix}": image(draw_layer_tensions(tension), suffix),
    }
    if len(tension.runs) > 1:
        names = ("\0".join(filter(None, (run.station, run.scenario, run.load_case))) for run in tension.runs)
        for stem, run in zip(safe_names(names).values(), tension.runs, strict=True):
            contents[folder / "runs" / f"tension-{stem}.{suffix}"] = image(draw_tension_map(run), suffix)
    return write_files(contents, tension.project._input_paths)
