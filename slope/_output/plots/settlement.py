"""Pictures of settlement: its profile under the net pressure, its course in time, and its run along a wall."""

from itertools import cycle

import numpy as np
from matplotlib.axes import Axes

from slope._analysis.results import Result
from slope._analysis.settlement.results import LoadedGround, SettlementResult
from slope._output.plots.figure import ALARM, FAINT, INK, MARGIN, WIDTH, Picture, shortened, styled, titled
from slope._output.settlement_tables import PARTS, SmallUnit, short_x, small_unit, when

_COLOURS = {"immediate": "#c9822b", "consolidation": "#1668b8", "secondary": "#2a8c5a", "total": INK}
_DASHES = {"immediate": (0, (5, 2)), "consolidation": (0, (6, 1.5, 1, 1.5)), "secondary": (0, (1, 1.5)), "total": "-"}
_PLOT_WIDTH = 6.5  # inches


@styled()
def draw_profile(result: Result) -> Picture:
    """The ground, the net pressure on it and the settlement, on one scale of x."""
    settlement, loaded = _worked(result)
    figure = titled(5.5, result.project.title, f"Settlement {when(settlement)}")
    below = _panel(figure, MARGIN, 0.55, _PLOT_WIDTH, 2.5)
    _profile(below, result)
    middle = _panel(figure, MARGIN, 3.2, _PLOT_WIDTH, 0.95)
    top = _panel(figure, MARGIN, 4.3, _PLOT_WIDTH, 1.15)
    for axes, draw in ((middle, _pressure), (top, _ground)):
        draw(axes, loaded)
        axes.set_xlim(below.get_xlim())
        axes.tick_params(labelbottom=False)
    for axes in (below, top):
        _legend_beside(axes)
    return figure


@styled()
def draw_time_curve(result: Result) -> Picture:
    """The settlement of the point that settles most, against time."""
    figure = titled(3.7, result.project.title, f"Settlement with time, at {_place(result)}")
    axes = _panel(figure, MARGIN, 0.55, _PLOT_WIDTH, 3.1)
    _time_curve(axes, result)
    _legend_beside(axes)
    return figure


@styled()
def draw_profile_and_time(result: Result, place: str) -> Picture:
    """Both, side by side and low, for the report. `place` names the run of a job."""
    settlement, _ = _worked(result)
    has_time = has_rate(result)
    subtitle = f"Settlement {when(settlement)}{f', and with time at {_place(result)}' if has_time else ''}"
    figure = titled(2.75, "", f"{subtitle} ({place})" if place else subtitle)
    left = _panel(figure, MARGIN, 0.9, 4.2 if has_time else 8.0, 1.8)
    _profile(left, result)
    if has_time:
        _time_curve(_panel(figure, MARGIN + 4.95, 0.9, 3.1, 1.8), result)
    entries = {
        label: line for axes in figure.axes for line, label in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    figure.legend(entries.values(), entries, loc="lower center", ncols=5, borderpad=0, labelspacing=0.2)
    return figure


@styled()
def draw_along_wall(job: Result) -> Picture:
    """The settlement that the stations are compared by, in each scenario."""
    units = job.project.unit_system
    unit = small_unit(units)
    what = "Settlement of the face" if job.project.structure else "The greatest settlement"
    figure = titled(3.7, job.job.title if job.job else "", f"{what}, from station to station")
    axes = _panel(figure, MARGIN, 0.55, _PLOT_WIDTH, 3.1)
    for (scenario, points), marker in zip(along_wall(job).items(), cycle("osD^v"), strict=False):
        distances, totals = np.array(sorted(points)).T
        label = f" {shortened(scenario or 'total', 20)}"
        axes.plot(distances, totals * unit.per_length, marker=marker, ms=4, mfc="none", label=label)
    _downward(axes, unit)
    axes.set_xlabel(f"distance along the wall ({units.length})")
    _legend_beside(axes)
    return figure


def along_wall(job: Result) -> dict[str | None, list[tuple[float, float]]]:
    """For each scenario, each station's distance and the settlement that it is compared by."""
    lines: dict[str | None, list[tuple[float, float]]] = {}
    for run in job.runs:
        if run.distance is not None and run.result and (settlement := run.result.settlement) and settlement.points:
            lines.setdefault(run.scenario, []).append((run.distance, max(settlement._compared)))
    return lines


def has_rate(result: Result) -> bool:
    """Whether there is a time curve to draw."""
    settlement, loaded = _worked(result)
    return bool(settlement.greatest) and any(clay.cv for clay in loaded.under(_x(settlement)).clays)


def _worked(result: Result) -> tuple[SettlementResult, LoadedGround]:
    assert result.settlement
    assert result.settlement._loaded
    return result.settlement, result.settlement._loaded


def _x(settlement: SettlementResult) -> float:
    assert settlement.greatest
    return settlement.greatest.x


def _place(result: Result) -> str:
    return f"x = {short_x(_x(_worked(result)[0]))} {result.project.unit_system.length}"


def _panel(figure: Picture, left: float, bottom: float, width: float, height: float) -> Axes:
    total = figure.get_figheight()
    axes = figure.add_axes((left / WIDTH, bottom / total, width / WIDTH, height / total))
    axes.grid(color="#e6e9ed", lw=0.5)
    axes.set_axisbelow(True)
    return axes


def _legend_beside(axes: Axes) -> None:
    axes.legend(loc="upper left", bbox_to_anchor=(1.01, 1), borderaxespad=0)


def _profile(axes: Axes, result: Result) -> None:
    settlement, loaded = _worked(result)
    units = result.project.unit_system
    unit = small_unit(units)
    table = np.array(sorted({*loaded.profile, *settlement.points}))
    _parts(axes, table[:, 0], table[:, 1:] * unit.per_length)
    is_profile = settlement.points is loaded.profile
    marked = np.array([settlement.greatest] if is_profile else settlement.points)
    label = "greatest" if is_profile else "reported"
    axes.plot(marked[:, 0], marked[:, -1] * unit.per_length, "o", color=INK, ms=4.5, label=label, clip_on=False)
    for index, ((toe, _), (heel, _)) in enumerate(loaded.base_lines):
        axes.axvspan(toe, heel, color="#f3ecd9", lw=0, zorder=0, label=None if index else "under the base")
    _limit(axes, settlement, unit)
    _downward(axes, unit)
    axes.set_xlim(table[0, 0], table[-1, 0])
    axes.set_xlabel(f"x ({units.length})")


def _time_curve(axes: Axes, result: Result) -> None:
    settlement, loaded = _worked(result)
    unit = small_unit(result.project.unit_system)
    under = loaded.under(_x(settlement))
    marks = [years for clay in under.clays if (years := clay.time_to_90)]
    last = max(3 * max(marks), loaded.life, settlement.years or 0)
    times = np.geomspace(min(min(marks) / 300, (settlement.years or last) / 2), last, 120)
    _parts(axes, times, np.array([under.point(time, loaded.life)[1:] for time in times.tolist()]) * unit.per_length)
    totals = [under.point(time, loaded.life).total * unit.per_length for time in marks]
    axes.plot(marks, totals, "s", color=INK, mfc="white", ms=4.5, label="90% consolidated")
    if settlement.years:
        axes.axvline(settlement.years, color=FAINT, lw=0.8, label=when(settlement))
    _limit(axes, settlement, unit)
    _downward(axes, unit)
    axes.set_xscale("log")
    axes.xaxis.set_major_formatter(lambda value, _: f"{value:g}")
    axes.xaxis.set_minor_formatter(lambda _value, _: "")
    axes.set_xlim(times[0], times[-1])
    axes.set_xlabel("years since loading")


def _parts(axes: Axes, places: np.ndarray, values: np.ndarray) -> None:
    """The total, with those of its parts that are neither nothing nor all of it."""
    for name, column in zip(PARTS, values.T, strict=True):
        if name == "total" or (column.any() and not np.array_equal(column, values[:, -1])):
            axes.plot(
                places, column, color=_COLOURS[name], ls=_DASHES[name], lw=1.8 if name == "total" else 1.2, label=name
            )


def _limit(axes: Axes, settlement: SettlementResult, unit: SmallUnit) -> None:
    if settlement.limit:
        axes.axhline(settlement.limit * unit.per_length, color=ALARM, lw=1, label=f"limit, {unit(settlement.limit)}")


def _downward(axes: Axes, unit: SmallUnit) -> None:
    axes.axhline(0, color=FAINT, lw=0.6)
    low, high = min(axes.dataLim.y0, 0), max(axes.dataLim.y1, 0)
    room = 0.06 * (high - low) or 1.0
    axes.set_ylim(high + room, low - room)
    axes.set_ylabel(f"settlement ({unit.label})")


def _pressure(axes: Axes, loaded: LoadedGround) -> None:
    strips = np.array(loaded.pressure.strips)
    xs, pressures = strips[:, :2].ravel(), strips[:, 2:4].ravel()
    axes.fill_between(xs, pressures, color="#d9dee5", edgecolor=INK, lw=0.8)
    axes.set_ylabel(f"net load ({loaded.ground.project.unit_system.stress})")


def _ground(axes: Axes, loaded: LoadedGround) -> None:
    """Not to scale in y."""
    ground = loaded.ground
    for region in ground.section.regions:
        if region.reinforced or region.soil in ground.fill:
            axes.fill(*np.array(region.points).T, color="#f3ecd9", lw=0)
    axes.plot(*ground.section.ground.T, color=INK, lw=1.1, label="finished ground")
    xs = np.unique(ground.corners()).clip(*ground.ends)
    xs = np.column_stack([xs[:-1] + 1e-3 * np.diff(xs), xs[1:] - 1e-3 * np.diff(xs)]).ravel().tolist()
    axes.plot(xs, [ground.before(x).top for x in xs], color=FAINT, lw=0.9, ls="--", label="old ground")
    axes.set_ylabel(f"y ({ground.project.unit_system.length})")
