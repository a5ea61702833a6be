"""The picture of a reliability study: the histogram of the factor of safety, and the ranking of the inputs."""

import numpy as np
from matplotlib.axes import Axes

from slope._output import formatting
from slope._output.plots.figure import ALARM, INK, MARGIN, WIDTH, Picture, shortened, styled, titled
from slope._output.plots.panels import mark_empty, panel
from slope._output.study_summaries import probability_sentence
from slope._studies.reliability import ReliabilityAnswer

_SAFE = "#4f93c4"
_MOST_INPUTS = 12
_NAMES = 2.9  # inches for the inputs' keys


@styled()
def plot_reliability(found: ReliabilityAnswer) -> Picture:
    """Both are of each sample's least factor of safety, whatever its mode."""
    ranking = found.overall.ranking[:_MOST_INPUTS]
    bars = 0.3 * len(ranking) + 0.1
    figure = titled(bars + 4.3, found.rows.project.title, probability_sentence(found.overall))
    _histogram(panel(figure, MARGIN, bars + 1.3, WIDTH - MARGIN - 0.3, 2.9), found)
    _ranking(panel(figure, _NAMES, 0.55, WIDTH - _NAMES - 0.3, bars), ranking)
    return figure


def _histogram(axes: Axes, found: ReliabilityAnswer) -> None:
    factors = found._least[~np.isnan(found._least)]
    overall = found.overall
    axes.set(xlabel="least factor of safety of a sample", ylabel="samples")
    if not len(factors):
        mark_empty(axes)
        return
    # An edge falls on 1, so that no bar holds both failures and survivals.
    width = max(np.ptp(factors), 0.02) / np.clip(round(2 * len(factors) ** (1 / 3)), 8, 60)
    places, counts = np.unique(np.floor((factors - 1) / width), return_counts=True)
    colours = [ALARM if place < 0 else _SAFE for place in places]
    axes.bar(1 + places * width, counts, width, align="edge", color=colours, ec="white", lw=0.6)
    axes.axvline(
        1, color=ALARM, lw=1.3, dashes=(6, 2), label=f"F = 1: {overall.failures:,} of {len(found.rows):,} below"
    )
    if overall.mean is not None:
        axes.axvline(
            overall.mean,
            color=INK,
            lw=1,
            label=f"mean {formatting.factor(overall.mean)}, sd {formatting.factor(overall.sd)}",
        )
    if overall.unsolved:
        axes.plot([], [], " ", label=f"{overall.unsolved:,} unsolved, counted as failures")
    axes.set_ylim(0, 1.2 * counts.max())
    axes.yaxis.get_major_locator().set_params(integer=True)  # type: ignore[call-arg]
    axes.legend(loc="upper right", fontsize=8.5, frameon=True, edgecolor="none", framealpha=0.9)


def _ranking(axes: Axes, ranking: tuple[tuple[str, float], ...]) -> None:
    values = [value for _, value in ranking]
    bars = axes.barh(range(len(values)), values, 0.6, color=[_SAFE if value > 0 else "#c26a00" for value in values])
    axes.bar_label(bars, fmt="%+.2f", padding=3, size=8.5)
    axes.set_yticks(range(len(values)), [shortened(key, 42) for key, _ in ranking], color=INK)
    axes.set(xlim=(-1.2, 1.2), ylim=(len(values) - 0.4, -0.6), xticks=[-1, -0.5, 0, 0.5, 1])
    axes.set_xlabel("rank correlation with the least factor of safety")
    axes.axvline(0, color=INK, lw=0.6)
