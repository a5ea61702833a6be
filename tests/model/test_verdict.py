"""What an analysis is judged on, and what it says of the conventions that decided it."""

import math
from dataclasses import replace

import pytest

import slope
from slope._equilibrium.surface import LocalFailure
from slope._model.plan import plan
from tests.samples import ROOT, WALL

# A plane at 45° behind a vertical cut 6 m high, which crosses one level layer 3 m from the face.
WEIGHT = 20 * 6 * 6 / 2
PLANE = {"name": "plane", "method": "janbu", "polyline": [[0, 0], [6, 6]]}


def cut(product, length=12.0, cohesion=0.0, layer=None, **analysis):
    return slope.Project(
        units="SI",
        soils={"fill": {"unit_weight": 20, "friction_angle": 35, "cohesion": cohesion}},
        ground={"points": [[-10, 0], [0, 0], [0, 6], [20, 6]], "soil": "fill", "bottom": -5},
        products={"layer": product},
        reinforcement=[{"product": "layer", "from": [0, 3], "to": [length, 3], **(layer or {})}],
        analyses=[PLANE | analysis],
    )


def sheet(strength=500, bond=500):
    return {"kind": "geogrid", "design_strength": strength, "bond": bond}


def only(project, **options):
    (analysis,) = slope.analyze(project, threads=1, safety_maps=False, **options).analyses
    return analysis


def active_factor(tension, cohesion=0.0):
    """The statics of the wedge."""
    resisting = (WEIGHT + tension) * math.tan(math.radians(35)) + cohesion * 12
    return resisting / (WEIGHT - tension)


def passive_factor(tension, cohesion=0.0):
    """The root of F = active_factor(tension / F)."""
    tan_phi = math.tan(math.radians(35))
    linear = tension + WEIGHT * tan_phi + cohesion * 12
    return (linear + math.sqrt(linear**2 + 4 * WEIGHT * tension * tan_phi)) / (2 * WEIGHT)


@pytest.fixture(scope="module")
def wall():
    return slope.analyze(slope.load(WALL), threads=1, safety_maps=False)


def test_an_unstable_slope_does_not_pass_though_nothing_is_required():
    sand = slope.Project(
        units="SI",
        soils={"sand": {"unit_weight": 19, "friction_angle": 25}},
        ground={"points": [[-15, 0], [0, 0], [8, 8], [30, 8]], "soil": "sand", "bottom": -8},
    )
    result = slope.analyze(sand, threads=1, safety_maps=False)
    assert result.analyses[0].margin == pytest.approx(math.tan(math.radians(25)), rel=0.01)
    assert not result.passed
    assert not result.to_dict()["passed"]
    rows = slope.sweep(sand, {"soils.sand.friction_angle": [25, 50]}, workers=1)
    assert [row["passed"] for row in rows] == [False, True]


def test_a_target_below_1_is_taken_as_1():
    result = slope.analyze(cut(sheet(40), required=0.5))
    assert result.analyses[0].margin == pytest.approx(passive_factor(40))
    assert not result.passed
    assert "analyses.0.required is 0.5" in result.warnings[0]


def test_a_mode_is_held_to_its_own_target_though_it_is_not_the_least(wall):
    modes = wall.analysis("circular").by_mode
    safest = max(modes, key=modes.get)
    for table in ("wall.required", "analyses.circular.required"):
        result = slope.analyze(wall.project.with_values({f"{table}.{safest}": 9}), threads=1, safety_maps=False)
        circular = result.analysis("circular")
        assert (circular.governing.name, circular.required, result.passed) == (safest, 1.3, False)
        assert circular.margin == pytest.approx(modes[safest] / 9)


def test_a_mode_with_a_lower_target_passes_below_the_global_one():
    mode = only(cut(sheet(100))).surface.mode
    plane = only(cut(sheet(100), required={"global": 1.5, mode: 1.1}))
    assert 1.1 < passive_factor(100) < 1.5
    assert (plane.required, plane.passed) == (1.1, True)


def test_a_target_for_a_mode_that_the_analysis_lacks_is_named():
    plane = only(cut(sheet(100), required=dict.fromkeys(("deep-seated", "compound", "internal"), 1.1)))
    named = [note.split()[3] for note in plane.notes if note.startswith("The target for")]
    assert sorted([*named, plane.surface.mode]) == ["compound", "deep-seated", "internal"]


def test_a_local_failure_counts_only_with_a_target(wall):
    circular = wall.analysis("circular")
    chipped = replace(circular, local=(LocalFailure("facing", replace(circular.surface, factor_of_safety=0.8)),))
    assert (chipped.passed, chipped.margin) == (True, circular.margin)
    counted = replace(chipped, targets={"global": 1.3, "local": 1.25})
    assert (counted.passed, counted.governing.name, counted.margin) == (False, "facing", 0.8 / 1.25)


def test_a_mass_that_is_held_passes_and_does_not_govern(wall):
    unsolved = replace(wall.analysis("circular"), surface=None, surfaces_by_mode={}, reason="why")
    held = replace(unsolved, held=True)
    assert (unsolved.passed, held.passed) == (False, True)
    stable = only(cut(sheet(100)))
    assert replace(wall, checks=(), analyses=(held, stable)).governing is stable


def test_targets_pass_from_the_wall_to_the_analysis_and_to_the_seismic_case():
    changes = {"wall.required": {"compound": 1.4, "local": 1.2}, "analyses.circular.required": 1.5, "seismic.pga": 0.2}
    targets = {run.label: run.targets for run in plan(slope.load(WALL).with_values(changes))}
    assert targets["circular"] == {"global": 1.5, "compound": 1.4, "local": 1.2}
    assert targets["two-part"] == {"global": 1.3, "compound": 1.4, "local": 1.2}
    assert targets["circular-seismic"] == {"global": 1.1, "local": 1.1}


def test_a_number_for_required_stands_for_its_global_key(tmp_path):
    project = cut(sheet(), required=1.5)
    assert project.value_at("analyses.required") == project.value_at("analyses.required.global") == 1.5
    both = project.with_values({"analyses.required.deep_seated": 1.2})
    assert both.value_at("analyses.required") == {"global": 1.5, "deep-seated": 1.2}
    both.save(tmp_path / "both.toml")
    assert slope.load(tmp_path / "both.toml") == both


@pytest.mark.parametrize(
    ("required", "message"),
    [
        (0, "analyses.0.required: must be greater than 0, not 0"),
        ("high", "analyses.0.required: must be a number"),
        ({"local": -1}, "analyses.0.required.local: must be greater than 0, not -1"),
        ({"compund": 1.3}, "analyses.0.required.compund: unknown key; did you mean 'compound'"),
    ],
)
def test_a_bad_target_is_refused_by_its_key(required, message):
    with pytest.raises(slope.ProjectError, match=message):
        cut(sheet(), required=required)


def test_active_forces_turn_a_failure_with_the_wedges_own_figure():
    plane = only(cut(sheet(110), required=1.3))
    assert plane.factor_of_safety == pytest.approx(passive_factor(110))
    (active,) = plane.conventions  # rupture limits the force, so no pullout factor could help
    assert (plane.passed, active.name, active.passed) == (False, "active forces", True)
    assert active.factor_of_safety == pytest.approx(active_factor(110))
    assert only(cut(sheet(110), required=1.3), conventions=False).conventions == ()


def test_pullout_divided_once_turns_a_failure_that_active_forces_cannot():
    plane = only(cut(sheet(bond=10), required=1.05))  # 9 m lie behind the plane
    assert plane.factor_of_safety == pytest.approx(passive_factor(90 / 1.5))
    (once,) = plane.conventions
    assert (plane.passed, once.setting, once.passed) == (False, "pullout_factor = 1", True)
    assert once.factor_of_safety == pytest.approx(passive_factor(90))


def test_a_pass_that_rests_on_a_less_cautious_convention_says_so():
    plane = only(cut(sheet(110), required=1.3, reinforcement_mode="active"))
    (passive,) = plane.conventions
    assert (plane.passed, passive.name, passive.passed) == (True, "passive forces", False)
    (warning,) = (text for text in plane.warnings if "(9.3)" in text)
    assert f"{passive_factor(110):.3f}, and would fail" in warning
    (twice,) = only(cut(sheet(bond=10), required=1.05, pullout_factor=1)).conventions
    assert (twice.factor_of_safety, twice.passed) == (pytest.approx(passive_factor(60)), False)


def test_nothing_is_tried_or_said_where_no_convention_matters():
    plane = only(cut(sheet(200), required=1.3))
    assert plane.passed
    assert plane.conventions == ()
    assert not any("FHWA" in text for text in (*plane.notes, *plane.warnings))


@pytest.mark.parametrize(
    ("example", "name", "change"),
    [
        ("e1", "active forces", {"analyses.reinforcement_mode": "active"}),
        ("e4", "pullout not divided twice", {"analyses.pullout_factor": 1}),
    ],
)
def test_fhwas_examples_pass_under_another_convention_by_a_search_of_its_own(example, name, change):
    project = slope.load(ROOT / "validation" / "cases" / "walls" / f"lrfd-{example}.toml")
    ours, other = (slope.analyze(each, safety_maps=False) for each in (project, project.with_values(change)))
    assert (ours.passed, other.passed) == (False, True)
    for analysis in (each for each in ours.analyses if not each.passed):
        (convention,) = (each for each in analysis.conventions if each.name == name)
        assert convention.passed
        assert convention.factor_of_safety == other.analysis(analysis.label).factor_of_safety


@pytest.mark.parametrize(("required", "where"), [(1.0, "notes"), (1.3, "warnings")])
def test_a_layer_with_little_behind_the_surface_is_named_with_the_factor_without_it(required, where):
    plane = only(cut(sheet(80), length=3.9, cohesion=12, required=required))
    assert plane.passed
    (text,) = (text for text in getattr(plane, where) if "less than 1 m" in text)
    assert f"F = {passive_factor(0, cohesion=12):.3f}" in text
    longer = only(cut(sheet(80), length=4.1, cohesion=12, required=required))
    assert not any("less than 1 m" in text for text in (*longer.notes, *longer.warnings))


def test_pullout_in_a_cohesive_fill_is_named_until_its_factor_is_chosen():
    def said(**keys):
        plane = only(cut(sheet(bond=10), **keys))
        return [text for text in (*plane.notes, *plane.warnings) if "cohesive fill" in text]

    (text,) = said(cohesion=10)
    assert f"F = {passive_factor(90 / 2, cohesion=10):.3f}" in text
    assert said(cohesion=0) == said(cohesion=10, pullout_factor=2) == []


def test_a_layer_takes_its_products_connection_unless_it_has_its_own():
    product = sheet(bond=30) | {"connection": {"intercept": 20}}
    front_pullout = 3 * 30 / 1.5
    assert only(cut(product)).factor_of_safety == pytest.approx(passive_factor(20 + front_pullout))
    assert only(cut(product, layer={"connection": 0})).factor_of_safety == pytest.approx(passive_factor(front_pullout))
    assert only(cut(product, layer={"connection": "full"})).factor_of_safety == pytest.approx(passive_factor(180))


def test_a_nail_is_shared_over_its_spacing_and_an_anchor_needs_a_bonded_length():
    nail = {"kind": "nail", "design_strength": 150, "bond": 100}
    nailed = cut(nail, layer={"spacing": 1.5})
    assert only(nailed).factor_of_safety == pytest.approx(passive_factor(100))
    assert (nailed.unit_at("products.layer.design_strength"), nailed.unit_at("products.layer.bond")) == ("kN", "kN/m")
    with pytest.raises(slope.ProjectError, match="reinforcement.0.spacing: is needed"):
        cut(nail)
    with pytest.raises(slope.ProjectError, match="reinforcement.0.to: .* free_length"):
        cut(nail | {"kind": "anchor", "free_length": 12}, layer={"spacing": 1.5})
