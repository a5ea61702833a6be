"""No modules import each other in a ring, and the architecture page matches the tree."""

import re
from graphlib import TopologicalSorter

import grimp
import pytest

from tests.samples import ROOT

PACKAGES = ("slope", "mse")


def paths_named_in(page):
    return set(re.findall(r"`((?:slope|mse|tests|validation|docs)/[\w./-]*)`", page.read_text(encoding="utf-8")))


def test_there_is_no_import_cycle():
    """Imports inside functions and under TYPE_CHECKING count."""
    graph = grimp.build_graph(*PACKAGES, cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert "slope._api.project" in imports["slope"]  # which is there for typing alone
    assert len(list(TopologicalSorter(imports).static_order())) == len(imports)  # a cycle raises, and is named


@pytest.mark.parametrize("page", sorted(ROOT.glob("docs/*.md")), ids=lambda page: page.name)
def test_every_path_that_the_manual_names_exists(page):
    assert [path for path in paths_named_in(page) if not (ROOT / path).exists()] == []


def test_the_architecture_page_names_every_package_and_top_module():
    folders = [path.parent for name in PACKAGES for path in (ROOT / name).glob("*/**/__init__.py")]
    modules = [path for name in PACKAGES for path in (ROOT / name).glob("_[a-z]*.py")]
    named = {ROOT / path for path in paths_named_in(ROOT / "docs" / "architecture.md")}
    assert {*folders, *modules} - named == set()
