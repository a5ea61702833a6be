"""The chapter on the tension map, which a report has only on request."""

from collections.abc import Sequence
from dataclasses import replace

from slope._analysis.results import Result
from slope._output import tension_tables as tables
from slope._output.html import Table
from slope._output.plots.tension import draw_layer_tensions, draw_tension_map
from slope._output.report.blocks import Block, Chapter, Figure, Text

_METHOD = (
    "Circles leave the face at each layer and at the toe, from the top down. With F known, Bishop's method gives the"
    " moment that each lacks. The layers that it cuts make that up with equal horizontal forces, except where pullout"
    " allows less or a higher exit already needs more. The connection load is the greatest excess of a layer's tension"
    " over the pullout resistance of the part in front."
)


def tension_chapter(result: Result) -> Chapter | None:
    """The map and its table; each layer's curves go with the working."""
    if result._tension is None:
        return None
    tension = replace(result._tension, project=result._tension.project.model_copy(update={"title": ""}))
    summary: list[Block] = [Text(" ".join(tables.conclusion(tension)), "" if tension.holds else "caution")]
    summary += [
        Figure(draw_tension_map(tension), "The section, with the tension needed along each layer", tall=True),
        _table(f"Tension needed: {tables.basis(tension)}", tables.layer_rows(tension), tables.MEANINGS),
    ]
    if len(tension.runs) + len(tension.invalid_runs) > 1:
        summary.append(_table("The greatest forces and least ratios of each run", tables.run_rows(tension)))
    summary += [Text(warning, "caution") for warning in tables.all_warnings(tension)]
    summary.append(Text(" ".join([*tension.notes, "The map has no part in this report's verdict."]), "note"))
    curves = Figure(draw_layer_tensions(tension), "Each layer's tension, against its pullout and strength", tall=True)
    return Chapter("Tension map", summary, [Text(_METHOD), curves])


def _table(title: str, rows: Sequence[Sequence[str]], note: str = "") -> Table:
    head, units, *body = rows
    return Table(title, [each.capitalize() for each in head], body, units=units, note=note)
