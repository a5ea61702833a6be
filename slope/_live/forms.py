"""What the page needs beside the JSON Schema to make its forms."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from mse._interface import UNITS
from slope._live.design import Design
from slope._model.changes import changed
from slope._model.json_schema import file_schema
from slope._model.keys import keys_of, tables_of
from slope._model.project import Project
from slope._model.spelling import REFERENCES
from slope._output.plots.window import window_for


def form_rules() -> dict[str, Any]:
    """The schema, each quantity's unit in each system, and the keys that name a soil or a product."""
    return {
        "schema": file_schema(),
        "units": {name: system.labels for name, system in UNITS.items()},
        "references": REFERENCES,
    }


def form_hints(design: Design) -> dict[str, Any]:
    """What depends on the design: units that a product's kind changes, keys that it has no use for, and new tables."""
    units = design.whole.unit_system
    table = dict(tables_of(Project))
    keys = [key.name for key in keys_of(table["products.NAME"]).values()]
    keys += [f"connection.{key.name}" for key in keys_of(table["products.NAME.connection"]).values()]
    products = design.whole.products.items()
    return {
        "units": {
            f"products.{name}.{key}": units.label(quantity)
            for name, product in products
            for key in keys
            if (quantity := product.quantity_of(key))
        },
        "unused": [f"products.{name}.{key}" for name, product in products for key in product.unused_keys],
        "new": _new_tables(design),
        "overridden": dict(_overridden(design)),
    }


def _overridden(design: Design) -> Iterator[tuple[str, str]]:
    """The file's keys that do not count in this run, each with the reason."""
    whole = design.whole
    tables = changed(whole, whole.to_dict(), design.pairing) if whole._is_job else {}
    for entry in filter(None, design.pairing):
        for path, value in entry.set.items():
            instead = f"{value:g}" if isinstance(value, int | float) else "its own"
            for place in whole._places(tables, path):
                yield ".".join(map(str, place.steps)), f"{type(entry).__name__} {entry.name} uses {instead} instead"


def _new_tables(design: Design) -> dict[str, Any]:
    """A place in view for a new water line or load. No strength or pressure is made up."""
    window = window_for(design.project, design.section)
    ground = design.section.ground
    left, right = np.clip([window.left, window.right], ground[0, 0], ground[-1, 0])
    front, near, far, back = np.round(left + (right - left) * np.array([0.1, 0.6, 0.8, 0.9])).tolist()
    level = float(np.floor(np.interp([left, right], *ground.T).min() - 0.1 * window.height))
    return {
        "water": {"points": [[front, level], [back, level]]},
        "loads": [{"from": near, "to": max(far, near + 1)}],
        "analyses": [each.model_dump(mode="json", exclude_unset=True) for each in design.whole._analyses_to_run],
    }
