"""Quantities and cost as plain data, and as rows of text."""

from typing import Any

from slope._analysis.bill import Bill
from slope._analysis.quantities import Items, amounts_by_key, total_cost
from slope._analysis.results import Result
from slope._output import formatting

HEAD = ("Item", "Unit", "Quantity", "Price", "Cost")


def bill_to_dict(bill: Bill | None) -> dict[str, Any] | None:
    """The `bill` of a job's JSON."""
    if bill is None:
        return None
    return {"length": bill.length, "quantities": amounts_by_key(bill.items), "cost": bill.cost}


def money(cost: float | None) -> str:
    """A cost or a price, in the file's own currency."""
    return "-" if cost is None else f"{cost:,.2f}"


def item_rows(items: Items) -> list[tuple[str, ...]]:
    """A row under HEAD for each item of which there is any, and the total."""
    rows: list[tuple[str, ...]] = [
        (
            item.product or item.key.replace("_", " ").capitalize(),
            item.unit,
            f"{item.amount:,.2f}",
            "-" if item.price is None else formatting.figures(item.price, 6),
            money(item.cost),
        )
        for item in items
        if item.amount
    ]
    cost = total_cost(items)
    return rows if cost is None else [*rows, ("Total", "", "", "", money(cost))]


def cost_lines(result: Result) -> list[str]:
    """The verdict's line on cost; none where there is no cost."""
    if result.cost is None:
        return []
    return [f"  Cost: {money(result.cost)} for each {result.project.unit_system.length} along the structure."]
