"""`slope new`, `check`, `schema` and `--version`."""

import json
from pathlib import Path

import pytest

import slope
from tests.samples import WALL_TEXT


@pytest.mark.parametrize("kind", ["wall", "wall-us", "hillside-wall", "slope", "reinforced-slope"])
def test_a_starter_passes_and_so_do_its_commented_keys(command, kind):
    assert command("new", kind, "mine.toml").code == 0
    assert command("run", "mine.toml", "--strict").code == 0
    lines = Path("mine.toml").read_text().splitlines()
    uncommented = [line[2:] if line.startswith(("# [", "# ")) and _is_key(line) else line for line in lines]
    Path("all.toml").write_text("\n".join(uncommented))
    assert slope.load("all.toml").seismic.shakes


def _is_key(line):
    return line.startswith("# [") or line.split()[2:3] == ["="]


def test_new_never_replaces_a_file(command):
    assert command("new", "wall").code == 2
    assert Path("wall.toml").read_text(encoding="utf-8") == WALL_TEXT


@pytest.mark.parametrize(
    ("options", "path", "start"),
    [
        ([], "wall-section.png", b"\x89PNG"),
        (["--out", "folder"], "folder/section.png", b"\x89PNG"),
        (["--out", "a.PDF"], "a.PDF", b"%PDF"),
        (["--out", "a.dxf"], "a.dxf", b"  0\nSECTION"),
    ],
)
def test_check_draws(command, options, path, start):
    assert "is valid" in command("check", "wall.toml", *options).out
    assert Path(path).read_bytes().startswith(start)


def test_the_schema_describes_the_keys_and_allows_no_others(command):
    schema = json.loads(command("schema").out)
    soil = schema["$defs"]["Soil"]
    assert set(schema["required"]) == {"units", "soils"}
    assert (soil["additionalProperties"], soil["properties"]["friction_angle"]["exclusiveMaximum"]) == (False, 90)
    assert "from" in schema["$defs"]["Load"]["properties"]
    assert "string" in [each.get("type") for each in schema["$defs"]["Ground"]["properties"]["points"]["anyOf"]]


def test_version(command):
    assert command("--version") == (0, f"slope-mse {slope.__version__}\n", "")
