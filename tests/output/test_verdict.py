"""What the verdict says of local failures, refused roots, other conventions and checks that have a reason."""

import json
from dataclasses import replace
from functools import cache

import ezdxf
import pytest

import mse
import slope
from slope._analysis import findings
from slope._analysis.results import Convention
from slope._equilibrium.surface import LocalFailure, RefusedSurface
from slope._output.headline import headline
from slope._output.report.page import report_html
from slope._output.terminal import verdict_text, working_text
from slope._studies.outcome import outcome_of
from tests.samples import CASES, CIRCLE, WALL, WEDGE, solved

CHIP = [[0, 17], [1.5, 20]]
REASON = "its interslice forces are in tension"


@cache
def given():
    """The 20 ft wall on three given surfaces."""
    analyses = [
        {"name": "circle", "method": "bishop", "circle": CIRCLE},
        {"name": "wedge", "method": "spencer", "polyline": WEDGE},
        {"name": "chip", "method": "spencer", "polyline": CHIP},
    ]
    return slope.analyze(slope.load(WALL).with_values({"analyses": analyses}))


def surface(label, factor):
    return replace(given().analysis(label).surface, factor_of_safety=factor)


def with_circle(**changes):
    """The result with its circle alone, which passes at 1.54, and whatever else a search may report."""
    return replace(given(), analyses=(replace(given().analysis("circle"), **changes),))


def with_chip(factor, **changes):
    return with_circle(local=(LocalFailure("facing", surface("chip", factor)),), **changes)


def with_refused(factor):
    return with_circle(refused=RefusedSurface(surface("wedge", factor), "spencer", REASON))


def line_of(text, name):
    (line,) = (line for line in text.splitlines() if line.split()[:1] == [name])
    return line.split()


def labels(figure):
    return [text.get_text() for text in figure.axes[0].texts]


def test_a_sound_wall_is_short_and_has_no_warning():
    text = verdict_text(solved("wall-20ft"))
    assert "Warnings" not in text
    assert len(text.splitlines()) <= 28
    assert text.splitlines()[-1].startswith("PASSES. three-part governs")


def test_a_local_failure_has_its_line_and_the_last_line_names_it_below_1():
    low, high = verdict_text(with_chip(0.85)), verdict_text(with_chip(1.05))
    assert line_of(low, "local-facing")[1:5] == ["0.850", "-", "not", "counted;"]
    assert low.splitlines()[-1].startswith("PASSES.")
    assert low.splitlines()[-1].endswith("Local failure below 1, not counted: facing 0.850 (circle).")
    assert line_of(high, "local-facing")[1] == "1.050"
    assert "facing" not in high.splitlines()[-1]


def test_a_local_failure_with_a_target_governs_on_its_own_line():
    text = verdict_text(with_chip(1.05, targets={"global": 1.3, "local": 1.1}))
    assert line_of(text, "circle")[3:6] == ["1.30", "pass", "deep-seated"]
    assert line_of(text, "local-facing")[1:5] == ["1.050", "1.10", "FAIL", "governs;"]
    assert text.splitlines()[-1] == "FAILS. circle (local-facing) governs: 1.050 against 1.10 required."


def test_a_mode_with_its_own_target_governs_on_its_own_line():
    modes = {"deep-seated": given().analysis("circle").surface, "internal": surface("chip", 1.7)}
    text = verdict_text(with_circle(surfaces_by_mode=modes, targets={"global": 1.3, "internal": 2.0}))
    assert line_of(text, "internal")[1:] == ["1.700", "2.00", "FAIL", "governs"]
    assert text.splitlines()[-1] == "FAILS. circle (internal) governs: 1.700 against 2.00 required."


def test_a_local_failure_is_in_every_output(tmp_path):
    result = with_chip(0.85)
    (local,) = json.loads(json.dumps(result.to_dict()))["analyses"][0]["local"]
    assert list(local) == ["kind", "factor_of_safety", "surface"]
    assert (local["kind"], local["factor_of_safety"], local["surface"]["points"]) == ("facing", 0.85, CHIP)
    for page in (report_html(result), result._repr_html_()):
        assert "local-facing" in page
        assert "Local failure below 1" in page
    assert "circle, local-facing: F = 0.850" in working_text(result)
    assert "local-facing\n0.850" in labels(slope.plot_section(result))
    assert any("local-facing" in text.get_text() for text in slope.plot_slices(result, "circle", "local-facing").texts)
    space = ezdxf.readfile(slope.write_dxf(result, tmp_path / "wall.dxf")).modelspace()
    line, text = space.query('*[layer=="local-facing-circle"]')
    assert [list(point) for point in line.get_points("xy")] == CHIP
    assert text.dxf.text == "circle, local-facing: F = 0.850"
    assert outcome_of(result, ()).cells()["local-facing"] == 0.85


def test_a_refused_root_shows_its_surface_factor_and_reason():
    result = with_refused(1.2)
    for text in (" ".join(verdict_text(result).split()), report_html(result), result._repr_html_()):
        assert f"circle: F = 1.200 by Spencer, not counted: {REASON}. Surface (ft): (-17.000, 2.000)," in text
    refused = result.to_dict()["analyses"][0]["refused"]
    assert (refused["factor_of_safety"], refused["reason"], refused["surface"]["points"][0]) == (1.2, REASON, [-17, 2])
    assert "refused, not counted\n1.200" in labels(slope.plot_section(result))


def test_the_last_line_names_a_refused_root_only_if_it_would_fail():
    assert headline(with_refused(1.2)).caveats == ("A refused surface would fail: 1.200 (circle).",)
    assert headline(with_refused(1.4)).caveats == ()


def test_the_last_line_names_a_convention_only_if_it_turns_the_whole_verdict():
    active = Convention("active forces", 'reinforcement_mode = "active"', 2.1, passed=True)
    circle = replace(given().analysis("circle"), targets={"global": 2.0}, required=2.0, conventions=(active,))
    wedge = replace(given().analysis("wedge"), targets={"global": 2.0}, required=2.0)
    alone, both = replace(given(), analyses=(circle,)), replace(given(), analyses=(circle, wedge))
    assert headline(alone).caveats == ("With active forces it would pass: circle 2.100.",)
    assert headline(both).caveats == ()
    assert 'would pass with reinforcement_mode = "active"' in verdict_text(both)
    failed_check = replace(alone.checks[0], value=1.0)
    assert headline(replace(alone, checks=(failed_check,))).caveats == ()


def test_the_last_line_names_a_convention_that_would_fail_a_pass():
    passive = Convention("passive forces", 'reinforcement_mode = "passive"', 1.25, passed=False)
    assert headline(with_circle(conventions=(passive,))).caveats == (
        "With passive forces it would fail: circle 1.250.",
    )


def test_notes_are_in_the_json_and_the_report_but_not_in_the_verdict():
    result = replace(with_circle(notes=("Of the circle.",)), notes=("Of the wall.",))
    data = result.to_dict()
    assert (data["notes"], data["analyses"][0]["notes"]) == (["Of the wall."], ["Of the circle."])
    assert "<li>Of the wall.</li><li>circle: Of the circle.</li>" in report_html(result)
    assert "Of the" not in verdict_text(result)


def test_the_worst_layer_shows_when_every_layer_has_a_reason():
    project = slope.load(CASES / "worst-layer-hidden.toml")
    result = slope.analyze(project.with_values({"analyses.surfaces": 500}), safety_maps=False)
    least = min(each.value for each in result.checks if (each.name, each.load_case) == ("pullout", "seismic"))
    text = verdict_text(result)
    assert least < 1
    assert line_of(text, "pullout-seismic")[1:5] == ["at", "23.75", "ft", f"{least:.3f}"]
    assert text.splitlines()[-1].startswith(f"FAILS. pullout-seismic at 23.75 ft governs: {least:.3f} against 1.00")
    assert result.governs == "pullout-seismic"
    assert "Working at 23.75 ft" in report_html(result).partition("</span> pullout-seismic")[2][:400]


@pytest.mark.parametrize(
    ("layers", "upper_limit", "worst"),
    [
        ([(1.5, "wet"), (0.6, "wet"), (1.2, "wet")], False, 1),
        ([(1.5, "wet"), (0.6, None)], False, 1),
        ([(None, "wet"), (0.6, None)], False, 1),
        ([(1.1, None), (1.5, "wet"), (None, "wet")], False, 2),
        ([(1.1, None), (1.5, "wet")], False, 1),
        ([(0.2, "wet"), (1.4, "wet"), (0.9, "wet")], True, 1),
    ],
)
def test_the_worst_of_checks_with_reasons(layers, upper_limit, worst):
    checks = [mse.Check("pullout", 0.0, 0, "static", value, 1.0, upper_limit, reason) for value, reason in layers]
    assert findings.worst(checks) is checks[worst]
