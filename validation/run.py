"""Runs every published case, and rewrites the tables in docs/validation.md and the README's count.

python -m validation.run
"""

from collections.abc import Iterator

import slope
from validation import displacements, ressa, settlement, slope_checks, wall_checks
from validation.pages import rewrite, table
from validation.published import CASES, Published, published, result_of

NOTICEABLY_LOWER = -0.01


def verdict(met: bool) -> str:
    return "yes" if met else "**no**"


def ressa_table() -> str:
    rows = [
        [
            each.what,
            f"{each.ressa:.2f}" if each.ressa else "",
            f"{each.independent:.3f}",
            f"{each.ours:.3f}",
            f"{each.ours / each.ressa - 1:+.1%}" if each.ressa else "",
            f"{each.difference:+.2%}",
            verdict(abs(each.difference) <= each.tolerance),
        ]
        for each in ressa.FIGURES
    ]
    return table(["analysis", "ReSSA 3.0", "textbook", "ours", "from ReSSA", "from textbook", "within"], rows)


def summary(cases: list[Published]) -> str:
    """The sentence that the README repeats."""
    sourced = [each for each in cases if not each.is_closed_form]
    closed = [each for each in cases if each.is_closed_form]
    unsolved = sum(each.difference is None for each in sourced)
    outside = sum(not each.met for each in sourced) - unsolved
    return (
        f"Of {len(sourced)} published factors of safety and yield accelerations, "
        f"{sum(each.met for each in sourced)} are met within their tolerance, "
        f"{outside} are outside it, and for {unsolved} we find no factor. "
        f"{sum(each.met for each in closed)} of {len(closed)} closed forms are met."
    )


def _outcome(case: Published) -> tuple[str, str]:
    """Our factor, and its difference from the published one."""
    if case.difference is None:
        return "none", ""
    return f"{case.figure:.3f}", f"{case.difference:+.2%}"


def misses_table(cases: list[Published]) -> str:
    rows = [[f"{each.case}: {each.analysis}", f"{each.value:g}", *_outcome(each), each.cause] for each in cases]
    return table(["case", "published", "ours", "difference", "cause"], rows)


def cases_table(cases: list[Published]) -> str:
    rows = [
        [
            f"{each.case}: {each.analysis}",
            each.source,
            f"{each.value:g}",
            *_outcome(each),
            f"{100 * each.tolerance:g}%",
            verdict(each.met),
        ]
        for each in cases
    ]
    header = ["case", "source", "published", "ours", "difference", "tolerance", "within"]
    return f"{sum(each.met for each in cases)} of {len(cases)} are within their tolerance.\n\n{table(header, rows)}"


def typed_back(case: Published, method: str) -> str:
    """The factor of a critical surface when it is given in the file, with 500 slices."""
    project, surface = slope.load(case.path), case.ours.surface
    conventions = {"reinforcement_mode", "reinforcement_direction", "pullout_factor", "composite"}
    analysis = {"name": "again", "method": method, "slices": 500, **case.ours.settings.model_dump(include=conventions)}
    circle = {"center": surface.center, "radius": surface.radius}
    analysis |= {"circle": circle} if surface.center else {"polyline": surface.points}
    factor = slope.analyze(project.with_values({"analyses": [analysis]})).analyses[0].factor_of_safety
    return f"{factor:.3f}" if factor else "no root"


def lower_minima(searches: list[Published]) -> Iterator[list[str]]:
    for case in searches:
        if case.difference is not None and case.difference < NOTICEABLY_LOWER and not case.ours.yielding:
            surface, slices = case.ours.surface, case.ours.surface.slices
            tension = slices["base_length"][slices["effective_normal_stress"] < 0].sum() / slices["base_length"].sum()
            (x0, y0), *_, (x1, y1) = surface.points
            yield [
                f"{case.case}: {case.analysis}",
                f"({x0:.1f}, {y0:.1f}) to ({x1:.1f}, {y1:.1f})",
                f"{surface.factor_of_safety:.3f}",
                typed_back(case, case.ours.method),
                typed_back(case, "morgenstern-price"),
                "" if surface.interslice_angle is None else f"{surface.interslice_angle:.0f}°",
                f"{slices['m_alpha'].min():.2f}",
                f"{tension:.0%}",
            ]


def slice_doubling() -> str:
    changes, lost = [], []
    for path in sorted(CASES.glob("*/*.toml")):
        usual = result_of(path)
        if usual.project.analyses:
            doubled = {f"analyses.{index}.slices": 2 * each.slices for index, each in enumerate(usual.project.analyses)}
        else:
            doubled = {"analyses.slices": 2 * usual.analyses[0].settings.slices}
        finer = slope.analyze(usual.project.with_values(doubled), safety_maps=False, conventions=False)
        for before, after in zip(usual.analyses, finer.analyses, strict=True):
            where = f"{path.stem}: {before.label}"
            if before.surface and after.surface:
                changes.append((abs(after.factor_of_safety / before.factor_of_safety - 1), where))
            elif before.surface:
                lost.append(f" It leaves no factor for {where}.")
    most, where = max(changes)
    text = f"Doubling the slices moves none of the {len(changes)} factors by more than {most:.2%} ({where})."
    return text + "".join(lost)


def checks_table() -> str:
    figures, rows = wall_checks.compare(), []
    for case in dict.fromkeys(each.case for each in figures):
        own = [each for each in figures if each.case == case]
        worst = max(own, key=lambda each: abs(each.difference))
        within = f"{sum(abs(each.difference) <= each.tolerance for each in own)} of {len(own)}"
        furthest = [worst.quantity, f"{worst.published:g}", f"{worst.ours:.4g}", f"{worst.difference:+.2%}"]
        rows.append([case, worst.source, within, *furthest])
    return table(["case", "source", "figures within", "furthest figure", "published", "ours", "difference"], rows)


def slope_checks_table() -> str:
    rows = []
    for figure in slope_checks.FIGURES:
        ours = figure.ours()
        numbers = [f"{figure.force:g}", f"{ours:.1f}", f"{ours / figure.force - 1:+.1%}"]
        rows.append([figure.case, f"{figure.equation}, {figure.direction}", figure.source, *numbers])
    return table(["case", "form", "source", "its force, kN/m", "ours", "difference"], rows)


def displacements_table() -> str:
    rows = []
    for figure in displacements.FIGURES:
        ours = figure.ours()
        length = 100 * ours.displacement
        numbers = [f"{figure.displacement:.2f}", f"{length:.2f}", f"{length / figure.displacement - 1:+.1%}"]
        rows.append([ours.name, f"{figure.ky:g}", figure.source, *numbers])
    return table(["model", "ky", "source", "its displacement, cm", "ours", "difference"], rows)


def main() -> None:
    cases = published()
    searches = [each for each in cases if each.ours.settings.search]
    header = ["case", "ends", "F", "typed back in", "by Morgenstern-Price", "θ", "least m-alpha", "base in tension"]
    parts = {
        "summary": summary(cases),
        "misses": misses_table([each for each in cases if not each.met]),
        "ressa": ressa_table(),
        "given": cases_table([each for each in cases if each not in searches]),
        "searches": cases_table(searches),
        "lower": table(header, lower_minima(searches)),
        "slices": slice_doubling(),
        "checks": checks_table(),
        "slope-checks": slope_checks_table(),
        "displacements": displacements_table(),
        "settlement": settlement.comparison_table(),
    }
    for name, text in parts.items():
        rewrite("validation.md", name, text)
    rewrite("../README.md", "summary", parts["summary"])


if __name__ == "__main__":
    main()
