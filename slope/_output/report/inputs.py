"""The report's tables of input: each value in words, with its unit, and every default that was applied."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from pydantic import BaseModel

from mse._interface import Product, Soil, UnitSystem, Water
from slope._model.keys import keys_of
from slope._model.plan import analyses_of, plan
from slope._model.project import Project
from slope._output.html import Cell, Table, in_parts
from slope._output.report.key_words import joined, key_words, written
from slope._section.cross_section import CrossSection

_MOST_COLUMNS = 6
_MOST_NARROW_COLUMNS = 2
_MOST_ROWS = 12  # of a list in the summary
# Their defaults only say that a feature is not used.
_ONLY_IF_GIVEN = (
    "cohesion_gradient",
    "strength_ratio",
    "yield_acceleration",
    "minimum_strength",
    "impenetrable",
    "pore_pressure",
    "secondary",
    "period",
    "eastern_rock",
)
_FROM_WORKING = {"scale": "alpha", "interaction": "Ci", "friction_top": "F_top", "transverse_diameter_mm": "t_t"}


class Entry(NamedTuple):
    """One key of one table. `cell` is None where the key is not given and has no default."""

    meaning: str
    unit: str
    cell: Cell | None


Entries = dict[str, Entry]


def input_tables(project: Project, section: CrossSection) -> Iterator[Table]:
    """The tables of the file, in the order that an engineer reads them."""
    units = project.unit_system
    yield from _wall_tables(project)
    yield from _compared("Soils", {name: _soil(soil, units) for name, soil in project.soils.items()})
    yield from _compared("Products", {name: _product(project, section, name) for name in project.products})
    if project.water:
        yield from _compared("Water", {"": _water(project, project.water)})
    lines = project.piezometric_lines.items()
    yield from _compared("Piezometric lines", {name: _entries(line, units) for name, line in lines})
    for table in _lists(project):
        note = f"There are {len(table.rows):,}, which the appendix of the whole model lists."
        yield table if len(table.rows) <= _MOST_ROWS else replace(table, rows=(), note=note)
    if project.seismic:
        yield from _compared("Earthquake", {"": _earthquake(project)})
    if project.settlement:
        yield from _compared("Settlement", {"": _entries(project.settlement, units)})
    if project.tension_crack:
        yield from _compared("Tension crack", {"": _entries(project.tension_crack, units)})
    yield from _compared("Analyses" if project.analyses else "Analyses (the default ones)", _analyses(project))


def long_tables(project: Project) -> list[Table]:
    """The lists that are too long for the summary."""
    return [table for table in _lists(project) if len(table.rows) > _MOST_ROWS]


def _lists(project: Project) -> Iterator[Table]:
    units = project.unit_system
    regions = "The existing ground" if project.in_real_ground else "Regions"
    yield from _listed(regions, project.regions, units, text_columns=3)
    yield from _listed("Reinforcement", project.reinforcement, units, text_columns=2)
    yield from _listed("Loads", project.loads, units)


def _wall_tables(project: Project) -> Iterator[Table]:
    if not (wall := project.structure):
        return
    units = project.unit_system
    entries = _entries(wall, units)
    if project.in_real_ground and not wall.embedment_is_given:
        entries["embedment"] = entries["embedment"]._replace(cell=Cell("from the ground", "default"))
    yield from _compared("Wall" if project.wall else "Reinforced slope", {"": entries})
    yield from _compared("Upper tiers", {f"Tier {at}": _entries(tier, units) for at, tier in enumerate(wall.tiers, 2)})
    groups = {
        f"{f'Tier {tier}, g' if wall.tiers else 'G'}roup {number}": _entries(group, units)
        for tier, owner in enumerate([wall.layers, *(each.layers for each in wall.tiers)], 1)
        for number, group in enumerate(owner, 1)
    }
    yield from _compared("Layers", groups)
    yield from _listed("Strata", wall.strata, units, text_columns=2)


def _soil(soil: Soil, units: UnitSystem) -> Entries:
    entries = _entries(soil, units, saturated_unit_weight=soil.unit_weight)
    return {key: entry for key, entry in entries.items() if key != "cohesion_datum" or soil.cohesion_gradient}


def _water(project: Project, water: Water) -> Entries:
    entries = _entries(water, project.unit_system, unit_weight=project.water_unit_weight)
    values = [u for _, _, u in water.pressures]
    summary = f"{len(values):,} points, up to {max(values, default=0):.4g}"
    entries["pressures"] = Entry(entries["pressures"].meaning, project.unit_system.stress, Cell(summary, ""))
    return {key: entry for key, entry in entries.items() if getattr(water, key) != ()}


def _earthquake(project: Project) -> Entries:
    seismic = project.seismic
    assert seismic
    entries = _entries(seismic, project.unit_system, kh=seismic.global_kh)
    design = project.wall and project.wall.design
    unused = {"combination": design != "asd", "f_v": design == "asd"}
    return {key: entry for key, entry in entries.items() if not unused.get(key) or key in seismic.model_fields_set}


def _product(project: Project, section: CrossSection, name: str) -> Entries:
    product: Product = project.products[name]
    steps = next((layer.capacity.steps for layer in section.layers if layer.product == name), {})
    applied = {key: round(steps[symbol].value, 4) for key, symbol in _FROM_WORKING.items() if symbol in steps}
    unused = product.unused_keys | ({*_FROM_WORKING} if product.bond else set())
    entries = _entries(product, project.unit_system, **applied)
    for key, entry in entries.items():
        if quantity := product.quantity_of(key):  # a nail's strength is that of one element
            entries[key] = entry._replace(unit=project.unit_system.label(quantity))
    return {key: entry for key, entry in entries.items() if key not in unused}


def _analyses(project: Project) -> dict[str, Entries]:
    runs = plan(project)
    columns = {}
    for analysis in analyses_of(project):
        required = [run.required for run in runs if run.analysis.name == analysis.name]
        applied = dict(zip(("required", "seismic_required"), required, strict=False))
        entries = _entries(analysis, project.unit_system, **applied)
        unused = {"name", *(["seismic_required"] if len(required) < 2 else [])}
        columns[analysis.name] = {key: entry for key, entry in entries.items() if key not in unused}
    return columns


def _entries(model: BaseModel, units: UnitSystem, /, **applied: Any) -> Entries:
    """A table's keys, with those of the small tables inside it. `applied` gives defaults that depend on other keys."""
    entries: Entries = {}
    for key in keys_of(type(model)).values():
        value = getattr(model, key.attribute)
        words = key_words(type(model), key)
        if isinstance(value, BaseModel):
            entries |= _inside(key.name, words, _entries(value, units))
        elif key.name == "boxes":
            for number, box in enumerate(value or (), 1):
                entries |= _inside(f"boxes.{number}", f"Box {number}", _entries(box, units))
        elif key.shape != "list":
            given = key.attribute in model.model_fields_set and value is not None
            value = applied.get(key.name) if value is None else value
            text = written(value).upper() if key.name == "design" else written(value)
            is_shown = value not in (None, ()) and (given or key.name not in _ONLY_IF_GIVEN)
            cell = Cell(text, "" if given else "default") if is_shown else None
            entries[key.name] = Entry(words, units.label(key.quantity), cell)
    return entries


def _inside(name: str, words: str, entries: Entries) -> Entries:
    return {f"{name}.{key}": each._replace(meaning=joined(words, each.meaning)) for key, each in entries.items()}


def _compared(title: str, columns: Mapping[str, Entries]) -> Iterator[Table]:
    """A row for each key that has a value, and a column for each table."""
    for names in in_parts(list(columns), _MOST_COLUMNS):
        known = {key: entry for name in names for key, entry in columns[name].items()}
        cells = {key: [columns[name][key].cell if key in columns[name] else None for name in names] for key in known}
        rows = [
            (entry.meaning, Cell(entry.unit, "meaning"), *(cell or "–" for cell in cells[key]))
            for key, entry in known.items()
            if any(cells[key])
        ]
        is_narrow = len(names) <= _MOST_NARROW_COLUMNS
        yield Table(title="", head=(title, "", *names), rows=rows, text_columns=2, is_narrow=is_narrow)


def _listed(title: str, models: Sequence[BaseModel], units: UnitSystem, text_columns: int = 1) -> Iterator[Table]:
    """A row for each entry of a list, and a column for each key."""
    if entries := [_entries(model, units) for model in models]:
        keys = [key for key in entries[0] if any(each[key].cell for each in entries)]
        rows = [(str(number), *(each[key].cell or "–" for key in keys)) for number, each in enumerate(entries, 1)]
        yield Table(
            title=title,
            head=("No.", *(entries[0][key].meaning for key in keys)),
            rows=rows,
            text_columns=text_columns,
            units=("", *(entries[0][key].unit for key in keys)),
        )
