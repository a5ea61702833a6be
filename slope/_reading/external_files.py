"""Replaces what a project names in other files with their contents, so that a loaded project stands alone."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from mse._interface import UNITS, KeyProblem, require_name
from slope._errors import ProjectError
from slope._model.ground_and_drawing import Drawing, Ground, PointFile
from slope._model.input_file import InputFile
from slope._model.keys import LISTS_OF_POINTS, match
from slope._model.spelling import respelled
from slope._model.validation import validated
from slope._reading.text_files import split_name


def read_external_files(data: dict[str, Any], folder: Path) -> list[InputFile]:
    """Change respelled data in place, and return the files that were read. Their names are relative to `folder`."""
    units = UNITS.get(str(data.get("units")))
    if units is None or not isinstance(data.get("soils"), dict):
        data.pop("ground", None)
        data.pop("drawing", None)
        return []  # the model will refuse it
    given = [key for key in ("regions", "ground", "drawing") if key in data]
    if len(given) > 1:
        raise ProjectError(f"cannot stand beside {given[0]}: each gives the whole section", given[-1])
    sources = {key: read_point_files(table, key, folder, units.length) for key, table in _point_tables(data)}
    if "ground" in data:
        for key, note in _replace_ground(data).items():
            sources[key] = [source.noted(note) for source in sources.get(key, [])]
    inputs = [source for each in sources.values() for source in each]
    water = data.get("water")
    if isinstance(water, dict) and (named := _point_file(water.get("pressures"), "water.pressures")):
        from slope._reading.points import read_pressures

        path = located(named.file, folder)
        water["pressures"], source = read_pressures(path, named, units.length, units.label("stress"))
        inputs.append(source)
    if "drawing" in data:
        inputs.append(_replace_drawing(data, folder, units.length))
    return inputs


def _point_tables(data: dict[str, Any]) -> Iterator[tuple[str, Any]]:
    """Each table that may hold a list of points, with its path."""
    ground, lines = data.get("ground"), data.get("piezometric_lines")
    yield from ((key, data.get(key)) for key in ("water", "ground", "wall", "reinforced_slope"))
    lists = {"regions": data.get("regions"), "analyses": data.get("analyses")}
    lists["ground.strata"] = ground.get("strata") if isinstance(ground, dict) else None
    for path, items in lists.items():
        yield from ((f"{path}.{index}", item) for index, item in enumerate(items if isinstance(items, list) else ()))
    if isinstance(lines, dict):
        yield from ((f"piezometric_lines.{name}", line) for name, line in lines.items())


def read_point_files(table: Any, path: str, folder: Path, unit: str) -> list[InputFile]:
    """Read each list of points that the table at this path gives as a file."""
    inputs = []
    for key in LISTS_OF_POINTS if isinstance(table, dict) else ():
        if named := _point_file(table.get(key), f"{path}.{key}"):
            table[key], source = _points_in(named, f"{path}.{key}", folder, unit)
            inputs.append(source)
    return inputs


def _point_file(value: Any, key: str) -> PointFile | None:
    if not isinstance(value, str | Path | Mapping):
        return None
    keys = value if isinstance(value, Mapping) else {"file": value}
    try:
        keys = respelled(
            {name: str(each) if isinstance(each, Path) else each for name, each in keys.items()}, PointFile
        )
    except ProjectError as error:
        raise ProjectError(error.cause, f"{key}.{error.key}") from None
    return validated(PointFile, keys, key)


def _points_in(named: PointFile, key: str, folder: Path, unit: str) -> tuple[list[list[float]], InputFile]:
    name, layer = split_name(named.file, (".dxf", ".dwg"))
    is_drawing = name.lower().endswith((".dxf", ".dwg"))
    if named.u or (is_drawing and (named.x or named.y)):
        raise ProjectError("a drawing has no columns to name" if is_drawing else "u is only for water.pressures", key)
    if not is_drawing:
        from slope._reading.points import read_points

        return read_points(located(named.file, folder), named, unit)
    if key.endswith(".crest"):
        raise ProjectError("is measured from the top of the face, so it cannot be a line in a drawing", key)
    from slope._reading.dxf_lines import read_line

    return read_line(located(name, folder), layer, named.units, unit, closed=key.startswith("regions."))


def _replace_ground(data: dict[str, Any]) -> dict[str, str]:
    """Returns a note for each stratum whose top was extended, by its path."""
    from slope._reading.ground_regions import extension_notes, ground_regions

    ground = validated(Ground, data.pop("ground"), "ground")
    names = {"ground.soil": ground.soil}
    names |= {f"ground.strata.{index}.soil": stratum.soil for index, stratum in enumerate(ground.strata)}
    _require_soils(names, data)
    data["regions"] = ground_regions(ground)
    return extension_notes(ground)


def _replace_drawing(data: dict[str, Any], folder: Path, unit: str) -> InputFile:
    from slope._reading.dxf_regions import read_drawing

    drawing = validated(Drawing, data.pop("drawing"), "drawing")
    layers = {layer: match(soil, data["soils"]) or soil for layer, soil in drawing.layers.items()}
    _require_soils({f"drawing.layers.{layer}": soil for layer, soil in layers.items()}, data)
    drawing = drawing.model_copy(update={"layers": layers})
    data["regions"], line, source = read_drawing(located(drawing.file, folder), drawing, data["soils"], unit)
    if line:
        water = data.setdefault("water", {})
        if not isinstance(water, dict) or "points" in water:
            raise ProjectError("and [water] both give the water line; keep one", "drawing.water")
        water["points"] = line
    return source


def _require_soils(names: dict[str, str], data: dict[str, Any]) -> None:
    try:
        for key, name in names.items():
            require_name(key, name, data["soils"], "soil")
    except KeyProblem as problem:
        raise ProjectError(problem.cause, problem.key) from None


def located(name: str, folder: Path) -> Path:
    """The file, also where its name was typed on Windows: with backslashes, or in another letter case."""
    path = folder / name.replace("\\", "/")
    try:
        if not path.exists():
            file, sheet = split_name(path.name, (".xlsx", ".xlsm"))
            file = match(file, (each.name for each in path.parent.iterdir())) or file
            path = path.parent / (f"{file}#{sheet}" if sheet else file)
    except (OSError, ValueError):
        pass  # reading it will say what is wrong
    return path
