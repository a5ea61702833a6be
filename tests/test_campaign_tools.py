"""The campaign draws what it says, and can tell a bad answer from a good one."""

import tomllib
from random import Random

import pytest

import slope
from tests.samples import WALL
from validation.campaign import __main__ as command
from validation.campaign import checks, parts, workers
from validation.campaign.projects import KINDS, Drawn, ordinary_project
from validation.campaign.soundness import FINISHES
from validation.campaign.transforms import FEET, in_us_units, mirrored


def test_every_kind_is_drawn_and_is_a_valid_project():
    projects = [ordinary_project(seed) for seed in range(100)]
    assert len({each.kind for each in projects}) == len(KINDS)
    assert {slope.Project.from_dict(each.tables).units for each in projects} == {"SI", "US"}


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.__name__)
def test_other_units_and_the_other_facing_give_the_same_factor(kind):
    def factor(tables, x=1.0, y=1.0):
        points = [(0, structure.toe_y * y), ((structure.crest_x + structure.top) * x, 1.1 * structure.top * y)]
        analysis = {"name": "plane", "method": "janbu", "polyline": points, "reinforcement_mode": "passive"}
        return checks.analyze(tables | {"analyses": [analysis]}).analyses[0].factor_of_safety

    structure = kind(Random(1))
    usual = factor(structure.tables)
    assert usual > 0
    assert factor(in_us_units(structure.tables), FEET, FEET) == pytest.approx(usual, rel=0.005)
    if "wall" not in structure.tables:
        assert factor(mirrored(structure.tables), x=-1) == pytest.approx(usual, rel=1e-6)


@pytest.mark.parametrize(("polyline", "is_sliver"), [([(0, 18.5), (1, 20)], True), ([(0, 2.5), (20, 20)], False)])
def test_a_chip_at_the_top_of_a_wall_is_a_sliver(polyline, is_sliver):
    tables = slope.load(WALL).to_dict() | {"analyses": [{"name": "a", "method": "janbu", "polyline": polyline}]}
    (analysis,) = checks.analyze(tables).analyses
    finding = next(checks.check_size(Drawn("wall", tables, height=20), analysis))
    assert (finding.check, finding.passed) == (checks.NO_SLIVER, not is_sliver)


@pytest.mark.parametrize(("part", "count"), [("ordinary", 24), ("degenerate", 300)])
def test_the_first_projects_of_the_campaign_obey_its_laws(part, count):
    failures = [(seed, each) for seed in range(count) for each in parts.trial(part, seed) if not each.passed]
    assert failures == []


def test_a_process_that_dies_is_a_failure():
    worker = workers.Worker("ordinary")
    worker.start(0)
    worker.stop()
    (finding,) = worker.findings()
    assert not finding.passed
    assert "died" in finding.detail


def test_a_hang_is_saved_as_a_project_and_the_campaign_goes_on(tmp_path, monkeypatch):
    monkeypatch.setattr(workers, "HANG", 0)
    monkeypatch.setattr(workers, "wait", lambda *_, **__: None)
    assert not command.run_part("ordinary", range(2), processes=1, folder=tmp_path)
    for seed in range(2):
        text = (tmp_path / f"ordinary-{seed}.toml").read_text(encoding="utf-8")
        assert text.startswith(f"# {FINISHES}: FAILED. no answer")
        assert slope.Project.from_dict(tomllib.loads(text)) == slope.Project.from_dict(ordinary_project(seed).tables)
