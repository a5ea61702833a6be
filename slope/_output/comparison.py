"""A comparison with another program, as JSON and as text."""

from collections.abc import Iterator, Sequence
from typing import Any

from mse import Check
from slope._analysis import findings
from slope._analysis.results import check_label
from slope._output import formatting, verdict
from slope._output.headline import unstable_local_failures
from slope._output.json_results import heading, plain, surface_to_dict
from slope._output.terminal import aligned, listed
from slope._studies.comparison import ComparedResult, Comparison
from slope._text import printable

_SEARCH_TOLERANCE = 0.005  # a search finds its minimum to about this


def comparison_to_dict(comparison: Comparison) -> dict[str, Any]:
    """What `slope compare --json` prints. Scripts are written against these keys: add to them, and rename none."""
    result = comparison.result
    conventions = [
        {"label": label, "factor_of_safety": result.analysis(label).factor_of_safety, "changed": changed}
        for label, changed in comparison.conventions.items()
    ]
    results = [_pair_to_dict(pair) for pair in comparison.pairs]
    rest = {"results": results, "conventions": conventions, "warnings": _warnings(comparison)}
    return plain(heading(result.project) | {"program": comparison.program} | rest)


def comparison_text(comparison: Comparison) -> str:
    """The differences, their surfaces in our model, and the effect of each convention."""
    result = comparison.result
    name = comparison.program or "theirs"
    lines = [printable(result.project.title)]
    if pairs := [pair for pair in comparison.pairs if pair.reference.factor_of_safety is not None]:
        rows = [
            _row(_name(pair), _detail(comparison, pair), pair.reference.factor_of_safety, pair.our_value)
            for pair in pairs
        ]
        lines += aligned([(), ("Results", "", name, "ours", "difference"), *rows], right=(2, 3, 4))
    if rows := [
        _row(_name(pair), formatting.METHODS[given.method], pair.reference.factor_of_safety, given.factor_of_safety)
        for pair in comparison.pairs
        if (given := pair.reference_surface)
    ]:
        lines += aligned([(), ("Their surfaces", "", name, "in our model", "difference"), *rows], right=(2, 3, 4))
    lines += _conventions(comparison)
    return "\n".join([*lines, *listed("Warnings", _warnings(comparison))]).lstrip("\n")


def _pair_to_dict(pair: ComparedResult) -> dict[str, Any]:
    reference = pair.reference.factor_of_safety
    given = pair.reference_surface
    return {
        "label": _label(pair),
        "mode": pair.reference.mode,
        "elevation": pair.ours.elevation if isinstance(pair.ours, Check) else None,
        "theirs": reference,
        "ours": pair.our_value,
        "difference": _difference(pair.our_value, reference),
        "their_surface": given
        and {
            "label": given.label,
            "method": given.method,
            "factor_of_safety": given.factor_of_safety,
            "difference": _difference(given.factor_of_safety, reference),
            "reason": given.reason,
            "surface": given.surface and surface_to_dict(given.surface),
        },
    }


def _conventions(comparison: Comparison) -> Iterator[str]:
    result = comparison.result
    if not comparison.conventions:
        if result.analyses:
            yield from ("", "There is no reinforcement, so no convention for it can move these factors.")
        return
    changes = list(dict.fromkeys(change for changed in comparison.conventions.values() for change in changed))
    rows: list[Sequence[str]] = [(), ("Our F with one convention changed", "as set", *changes)]
    for label, changed in comparison.conventions.items():
        base = result.analysis(label).factor_of_safety
        cells = [
            f"{formatting.factor(changed[each])} {_percent(changed[each], base):>7}" if each in changed else ""
            for each in changes
        ]
        rows.append((f"  {label}", formatting.factor(base), *cells))
    yield from aligned(rows, right=range(1, len(changes) + 2))
    yield f"  As set: {'; '.join(dict.fromkeys(map(formatting.conventions, result.analyses)))}."


def _warnings(comparison: Comparison) -> list[str]:
    found = []
    for pair in comparison.pairs:
        given = pair.reference_surface
        ours = pair.ours
        if given and given.surface and not isinstance(ours, Check) and ours.settings.search:
            value = given.surface.factor_of_safety
            if (_difference(value, pair.our_value) or 0) < -_SEARCH_TOLERANCE:
                ours_text = formatting.factor(pair.our_value)
                found.append(
                    f"{_name(pair)}: their surface has F = {formatting.factor(value)} in our model, below our search's"
                    f" {ours_text}. "
                    "Unless it is a local failure, take the lower factor, and widen our search or change its kind."
                )
    result = comparison.result
    return [*found, *unstable_local_failures(result), *verdict.refusals(result), *findings.warnings(result)]


def _row(name: str, detail: str, reference: float | None, ours: float | None) -> tuple[str, ...]:
    return (
        f"  {name}",
        detail,
        "-" if reference is None else f"{reference:g}",
        formatting.factor(ours),
        _percent(ours, reference),
    )


def _label(pair: ComparedResult) -> str:
    return check_label(pair.ours) if isinstance(pair.ours, Check) else pair.ours.label


def _name(pair: ComparedResult) -> str:
    return ", ".join(filter(None, [_label(pair), pair.reference.mode]))


def _detail(comparison: Comparison, pair: ComparedResult) -> str:
    ours = pair.ours
    return verdict.place(comparison.result, ours) if isinstance(ours, Check) else formatting.METHODS[ours.method]


def _difference(value: float | None, base: float | None) -> float | None:
    return value / base - 1 if value is not None and base else None


def _percent(value: float | None, base: float | None) -> str:
    share = _difference(value, base)
    return "" if share is None else f"{round(share, 3) + 0.0:+.1%}"
