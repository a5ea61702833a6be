"""The pictures are to scale, and a map is never drawn safer than it is."""

import io
from itertools import combinations

import numpy as np
import pytest
from matplotlib.colors import to_rgb
from matplotlib.image import imread
from matplotlib.text import Text

import slope
from slope._output.plots.colour_bands import bands_for
from slope._output.plots.figure import image
from slope._output.plots.safety_map import corner_values
from tests.output.overlaps import faults
from tests.samples import ROOT, WALL, solved


def texts(figure):
    return [each.get_text() for each in figure.findobj(Text)]


def test_the_section_is_to_scale_and_names_what_it_shows():
    result = solved("wall-20ft")
    figure = slope.plot_section(result)
    figure.draw_without_rendering()
    origin, across, up = figure.axes[0].transData.transform([(0, 0), (10, 0), (0, 10)])
    assert across[0] - origin[0] == pytest.approx(up[1] - origin[1])
    shown = " ".join(texts(figure))
    factors = [f"F = {each.factor_of_safety:.3f} ≥ 1.30" for each in result.analyses]
    for words in ("250 psf live", "select-fill: γ 125 pcf, φ 35°", "10 layers, 14 ft long", "x (ft)", *factors):
        assert words in shown


@pytest.mark.parametrize("least", [0, 0.3, 0.99, 1.12, 1.3, 1.36, 4.7, 80])
@pytest.mark.parametrize("required", [None, 1.1, 1.3, 1.75])
def test_bands_have_an_edge_at_the_required_value_and_grow_lighter(least, required):
    bands = bands_for(least, required)
    assert (required or 1) in bands.edges
    assert len(bands.colours) == len(bands.edges) + 1
    assert (np.diff(bands.edges) > 0).all()
    assert (np.diff([np.dot(to_rgb(colour), (0.3, 0.59, 0.11)) for colour in bands.colours]) > 0.04).all()


def test_no_corner_is_above_its_cells_and_a_blank_stays_blank():
    cells = np.random.default_rng(1).uniform(1, 3, (30, 40))
    cells[10:20, 10:20] = np.nan
    corners = corner_values(cells)
    for rows, columns in np.ndindex(2, 2):
        assert not (corners[rows : rows + 30, columns : columns + 40] > cells).any()
    assert np.isnan(corners[11:20, 11:20]).all()
    assert np.nanmin(corners) == pytest.approx(np.nanmin(cells))


def test_the_map_is_red_where_it_falls_short_and_blank_in_the_air():
    strict = slope.analyze(slope.load(WALL).with_values({"wall.required.global": 1.45}))
    figure = slope.plot_safety_map(strict)
    pixels = imread(io.BytesIO(image(figure, "png", dpi=figure.dpi)))[::-1, :, :3]

    def colour(x, y):
        column, row = figure.axes[0].transData.transform((x, y)).astype(int)
        return np.median(pixels[row - 3 : row + 4, column - 3 : column + 4], axis=(0, 1))

    red, _, blue = colour(30, 19)  # beside the critical wedge, whose factor is 1.36
    assert red > 2 * blue
    assert colour(30, -8).min() > 0.6
    assert colour(-15, 12) == pytest.approx([1, 1, 1])
    assert "1.45 required" in texts(figure)


def test_each_load_case_has_its_own_map_and_required_value():
    shown = texts(slope.plot_safety_map(solved("wall-steel", 1000)))
    assert {"1.30 required", "1.10 required"} <= set(shown)
    assert "1.30 required" not in texts(slope.plot_safety_map(solved("wall-steel", 1000), load_case="seismic"))


def test_labels_do_not_cover_each_other():
    figure = slope.plot_section(solved("wall-steel", 1000))
    figure.draw_without_rendering()
    boxes = [text.get_bbox_patch().get_window_extent() for text in figure.axes[0].texts if text.get_bbox_patch()]
    assert len(boxes) == 7  # six analyses, and the least failure of the facing
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))


@pytest.mark.parametrize("sample", [("wall-20ft",), ("wall-steel", 1000), ("wall-tiered", 1000), ("slope", 2000)])
def test_no_label_is_clipped_or_hides_another_surface_or_text(sample):
    result = solved(*sample)
    assert faults(slope.plot_section(result)) == faults(slope.plot_safety_map(result)) == []


@pytest.mark.parametrize("station", ["1+000", "1+020"])
def test_the_long_label_of_a_refused_surface_hides_nothing(station):
    result = slope.analyze(slope.load(ROOT / "examples" / "job.toml").select(station=station, scenario="drained"))
    assert any(each.refused for each in result.analyses)
    assert faults(slope.plot_section(result)) == faults(slope.plot_safety_map(result)) == []


def test_a_label_in_the_way_is_noticed():
    result = solved("wall-20ft")
    figure = slope.plot_section(result)
    figure.axes[0].text(*result.analysis("three-part").surface.points[1], "over", ha="center", va="center")
    figure.axes[0].text(figure.axes[0].get_xlim()[1] - 0.1, 0, "out")
    assert {"'over' hides surface-0-0", "'out' is clipped"} <= set(faults(figure))


def test_the_map_of_example_e1_has_no_streak_in_front_of_the_wall():
    wedges = {"name": "wedges", "method": "spencer", "search": "three-part"}
    project = slope.load(ROOT / "validation" / "cases" / "walls" / "lrfd-e1.toml").with_values({"analyses": [wedges]})
    grid = slope.analyze(project, conventions=False).safety_map()
    falls_short = (grid.factor_of_safety < 1.3).any(axis=0)
    assert -20 < grid.x[falls_short].min() < 0  # less than the wall's height in front of it


def test_the_slice_plot_draws_the_slice_table():
    result = solved("wall-20ft")
    table = result.analysis("three-part").surface.slices
    lines = {line.get_label(): line for axes in slope.plot_slices(result, "three-part").axes for line in axes.lines}
    assert lines["Effective normal stress"].get_ydata()[::2] == pytest.approx(table["effective_normal_stress"])
    assert lines["Normal force"].get_ydata()[1:] == pytest.approx(table["interslice_normal"])
    assert lines["Line of thrust, in compression"].get_ydata()[25] == table["thrust_y"][25]


@pytest.mark.parametrize(
    ("case", "words"),
    [
        ("slopes/duncan-wright-submerged", "Water line"),
        ("slopes/acads-1b", "Tension crack"),
        ("slopes/wedge-loads", "30 to 10 kPa"),
        ("reinforced/sheahan-ho-clouterre", "nail: 7 layers"),
    ],
)
def test_other_sections_show_their_parts(case, words):
    figure = slope.plot_section(slope.load(ROOT / "validation" / "cases" / f"{case}.toml"))
    assert words in " ".join(texts(figure))


@pytest.mark.parametrize(("suffix", "start"), [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")])
def test_each_format_gives_the_same_bytes_twice(suffix, start):
    first, second = (image(slope.plot_safety_map(solved("slope", 2000)), suffix, dpi=40) for _ in range(2))
    assert first.startswith(start)
    assert first == second


def test_a_notebook_shows_tables_and_pictures():
    result = solved("wall-20ft")
    page = result._repr_html_()
    assert all(part in page for part in ("<table", "PASSES", "1.909", "data:image/png;base64,"))
    assert all(part in result.project._repr_html_() for part in ("10 layers", "data:image/png;base64,"))
    assert slope.plot_section(result)._repr_png_().startswith(b"\x89PNG")
