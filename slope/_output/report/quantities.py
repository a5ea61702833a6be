"""The report's chapter on quantities and cost."""

from slope._analysis.bill import bill_of, station_results
from slope._analysis.quantities import has_prices
from slope._analysis.results import Result
from slope._output.html import Table
from slope._output.quantities import HEAD, item_rows, money
from slope._output.report.blocks import Block, Chapter, Text

_NET = "Quantities are net: no overlap, wrap, waste or bulking is added. The total leaves out an item with no price."
_NO_GROUND = (
    "The file gives no existing ground. So the excavation is the reinforced zone below the ground in front, with any "
    "undercut, and the retained fill is not measured."
)
_NO_BILL = "A total along the wall needs two stations or more, each valid and with its distance."


def quantities_chapter(result: Result) -> Chapter | None:
    """None unless the file prices something."""
    project = result.project
    if not (has_prices(project) and result._items):
        return None
    length = project.unit_system.length
    stations = [_table(f"Station {name}, for each {length}", own) for name, own in station_results(result).items()]
    summary: list[Block]
    if bill := bill_of(result):
        title = f"Bill of quantities, for {bill.length:g} {length} by average end areas"
        summary = [Table(title, HEAD, item_rows(bill.items), text_columns=2)]
    elif stations:
        summary = [_station_costs(result)]
    else:
        summary = [_table(f"For each {length} along the structure", result)]
    has_own_ground = project.structure and not project.in_real_ground
    summary.append(Text(f"{_NET} {_NO_GROUND}" if has_own_ground else _NET, "note"))
    return Chapter("Quantities and cost", summary, stations)


def _station_costs(result: Result) -> Table:
    """A row for each station. Their quantities would fill pages, and so go with the working."""
    rows = [(name, money(own.cost)) for name, own in station_results(result).items()]
    head = ("Station", f"Cost for each {result.project.unit_system.length}")
    return Table("", head, rows, note=f"{_NO_BILL} The working has each station's quantities.")


def _table(title: str, result: Result) -> Table:
    return Table(title, HEAD, item_rows(result._items), text_columns=2)
