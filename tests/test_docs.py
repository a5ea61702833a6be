"""The manual's examples run, show what the program prints, and leave out no key, option or name."""

import re
import shlex
import shutil
from pathlib import Path

import pytest
import typer

import slope
from slope._cli import invoke
from slope._cli.app import app
from slope._model.keys import keys_of, tables_of
from tests.samples import ROOT, solved
from validation.published import published
from validation.run import summary

DOCS = ROOT / "docs"
PAGES = ("first-wall", "project-file", "commands", "python-api", "reinforced-slopes", "design-checks", "real-ground")
PAGES += ("input-files", "earthquakes", "settlement", "jobs", "tension-map", "optimize")
NUMBER = re.compile(r"-?\d+\.\d+")


def text_of(*pages):
    return "\n".join((DOCS / f"{page}.md").read_text(encoding="utf-8") for page in pages)


def agrees(shown, printed):
    """The same words, and the same numbers to the accuracy of a search."""
    shape = [NUMBER.sub("#", line).split() for line in (shown, printed)]
    ours, theirs = ([float(number) for number in NUMBER.findall(line)] for line in (shown, printed))
    return shape[0] == shape[1] and ours == pytest.approx(theirs, rel=0.02, abs=0.3 * ("%" in shown))


def run_session(session, capsys):
    for entry in session.split("$ ")[1:]:
        command, *shown = entry.splitlines()
        program, *arguments = shlex.split(command)
        capsys.readouterr()
        assert (program, invoke(arguments)) == ("slope", 0), command
        printed = iter(capsys.readouterr().out.splitlines())
        for line in filter(None, shown):
            assert any(agrees(line, each) for each in printed), f"{command} does not print: {line}"


@pytest.mark.parametrize("page", PAGES)
def test_the_examples_run(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "examples", "examples")
    blocks, names = re.findall(r'^```(\w+)(?: title="(.+)")?\n((?s:.*?))^```', text_of(page), re.MULTILINE), {}
    assert blocks
    for kind, title, body in blocks:
        if title:
            Path(title).write_text(body, encoding="utf-8")
        elif kind == "console":
            run_session(body, capsys)
        elif kind == "python":
            exec(body, names)


def test_every_key_of_the_file_is_in_the_manual():
    words = set(
        re.findall(
            r"[\w-]+",
            " ".join(
                re.findall(
                    "`(.+?)`",
                    text_of("project-file", "wall-file", "reinforced-slopes", "settlement", "jobs", "optimize"),
                )
            ),
        )
    )
    keys = {key.name for _, table in tables_of(slope.Project) for key in keys_of(table).values()}
    assert keys - words == set()


def test_every_option_and_public_name_is_in_the_manual():
    commands = typer.main.get_command(app).commands
    options = {name for each in commands.values() for option in each.params for name in option.opts if "--" in name}
    words = set(re.findall(r"[\w-]+", text_of("commands", "python-api", "studies", "jobs", "optimize")))
    assert {*commands, *options, *slope.__all__} - words == {"__version__"}


def test_every_key_of_the_output_is_in_the_manual():
    result = solved("wall-20ft")
    data, surface = result.to_dict(), result.analysis("two-part").surface
    analysis = data["analyses"][1]
    keys = {*data, *analysis, *analysis["surface"], *analysis["surface"]["layer_forces"][0], *data["checks"][0]}
    assert {*keys, *surface.slices} - set(re.findall(r"`(\w+)`", text_of("commands"))) == set()


@pytest.mark.parametrize("page", [ROOT / "README.md", *sorted(DOCS.glob("*.md"))], ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#\s]*)#?([^)\s]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall("^#+ (.+)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def test_the_readme_counts_the_published_cases_as_they_stand():
    readme = " ".join((ROOT / "README.md").read_text(encoding="utf-8").split())
    assert summary(published()) in readme
