"""The cache of compiled kernels, tried on tiny ones. Loading a module afresh stands for starting a new process."""

import errno
import importlib
import os
import pkgutil
import subprocess
import sys
from pathlib import Path

import numba
import pytest
from numba.core import compiler, cpu, options
from numba.extending import is_jitted

import slope
from slope._equilibrium import jit, kernel_cache
from slope._equilibrium.kernel_key import kernel_key
from tests.samples import ROOT

pytestmark = pytest.mark.skipif(numba.config.DISABLE_JIT, reason="nothing is compiled")

TINY = """
import tiny_limits
from slope._equilibrium.jit import formula, kernel, subroutine
from tiny_limits import FACTOR

@formula
def scaled(x):
    return FACTOR * x

@subroutine
def shifted(x):
    return x + tiny_limits.SHIFTS[1]

@kernel
def line(x):
    return shifted(scaled(x))
"""


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """Where the kernels are kept. Beside it is a module whose kernel is 2x + 1."""
    (tmp_path / "tiny.py").write_text(TINY)
    (tmp_path / "tiny_limits.py").write_text("FACTOR = 2\nSHIFTS = (0, 1)\n")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))
    kernel_cache.cache_folder.cache_clear()
    yield tmp_path / "kernels"
    kernel_cache.cache_folder.cache_clear()


def run(x=10):
    """The kernel's value, and whether it had to be compiled."""
    for name in ("tiny", "tiny_limits"):
        sys.modules.pop(name, None)
    line = importlib.import_module("tiny").line
    return line(x), not line.stats.cache_hits


def deny(monkeypatch, folder):
    """As Windows denies a folder: `os.access` still says yes. Gives the list of tries."""
    tries, usual = [], os.open

    def denied(path, *arguments, **keywords):
        if Path(path).is_relative_to(folder):
            tries.append(path)
            raise PermissionError(errno.EACCES, "Access is denied")
        return usual(path, *arguments, **keywords)

    monkeypatch.setattr(os, "open", denied)
    return tries


@pytest.mark.parametrize(
    "damage",
    [
        lambda content: b"",
        lambda content: content[: len(content) // 2],
        lambda content: bytes(len(content)),
        lambda content: content[:500] + bytes([content[500] ^ 1]) + content[501:],
    ],
    ids=["empty", "cut short", "zeroed", "one bit"],
)
def test_a_damaged_file_is_compiled_again_and_mended(folder, damage):
    assert run() == (21, True)
    (file,) = folder.iterdir()
    file.write_bytes(damage(file.read_bytes()))
    assert [run(), run()] == [(21, True), (21, False)]


def test_one_version_is_never_taken_for_another(folder):
    run(10), run(0.25)
    first, second = folder.iterdir()
    contents = first.read_bytes(), second.read_bytes()
    first.write_bytes(contents[1])
    second.write_bytes(contents[0])
    assert [run(10), run(0.25)] == [(21, True), (1.5, True)]


def test_first_runs_side_by_side_keep_every_version(folder):
    code = "import sys, tiny; print(flush=True); sys.stdin.read(); tiny.line({})"
    start = {"cwd": folder.parent, "env": os.environ | {"PYTHONPATH": str(ROOT)}}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    processes = [subprocess.Popen([sys.executable, "-B", "-c", code.format(x)], **start, **pipes) for x in (10, 0.25)]
    for process in processes:
        process.stdout.readline()
    for process in processes:
        process.stdin.close()
    for process in processes:
        with process:
            assert process.wait() == 0
    assert [run(10), run(0.25)] == [(21, False), (1.5, False)]


@pytest.mark.parametrize(
    ("file", "old", "new", "expected"),
    [
        ("tiny_limits.py", "= 2", "= 3", (31, True)),
        ("tiny_limits.py", "(0, 1)", "(0, 5)", (25, True)),
        ("tiny.py", "x + ", "x - ", (19, True)),
        ("tiny.py", "@kernel", "# a comment\n@kernel", (21, False)),
    ],
)
def test_the_key_follows_what_is_compiled_in(folder, file, old, new, expected):
    run()
    source = folder.parent / file
    source.write_text(source.read_text().replace(old, new))
    assert run() == expected


def test_every_kernel_is_kept_and_keyed_by_the_constants_that_it_reads(monkeypatch):
    names = [each.name for each in pkgutil.walk_packages([str(ROOT / "slope" / "_search")], "slope._search.")]
    found = {value for name in names for value in vars(importlib.import_module(name)).values() if is_jitted(value)}
    kernels = {each.__name__: each for each in found if not each.targetoptions.keys() & {"inline", "forceinline"}}
    assert {type(each._cache) for each in kernels.values()} == {kernel_cache._KernelCache}
    for name, module, constant in (
        ("solve_surfaces", "slope._equilibrium.solve", "LEAST_INVERSE_FS"),
        ("raise_needs", "slope._search.tension.kernel", "SOLVED"),
    ):
        before = kernel_key(kernels[name], (), None)
        monkeypatch.setattr(f"{module}.{constant}", -7)
        assert kernel_key(kernels[name], (), None) != before


def test_a_path_is_no_longer_than_those_that_installing_makes(folder):
    run()
    package = Path(slope.__file__).parent
    longest = max(len(str(path.relative_to(package))) for path in package.rglob("*.py")) + len("__pycache__/")
    assert [len(f"__pycache__/kernels/{file.name}") <= longest for file in folder.iterdir()] == [True]


def test_a_denied_folder_is_tried_once_and_the_next_is_used(folder, monkeypatch, tmp_path_factory):
    user = tmp_path_factory.mktemp("user")
    monkeypatch.setenv("XDG_CACHE_HOME", str(user))
    tries = deny(monkeypatch, folder), deny(monkeypatch, Path(slope.__file__).parent)
    assert kernel_cache.cache_folder() == user / "slope-mse" / "kernels"
    assert [len(each) for each in tries] == [1, 1]


def test_it_runs_with_nowhere_to_write(folder, monkeypatch):
    monkeypatch.setattr(kernel_cache, "_is_writable", lambda _: False)
    assert [run(), run()] == [(21, True), (21, True)]
    assert not kernel_cache.can_keep_kernels()


def test_it_runs_on_a_numba_that_saves_kernels_in_another_way(folder, monkeypatch):
    monkeypatch.delattr(compiler.CompileResult, "_reduce")
    assert [run(), run()] == [(21, True), (21, True)]
    assert not kernel_cache.can_keep_kernels()


def test_it_runs_on_a_numba_without_its_private_options(folder, monkeypatch):
    for holder in (*cpu.CPUTargetOptions.__mro__, options.DefaultOptions):
        if "_nrt" in vars(holder):
            monkeypatch.delattr(holder, "_nrt")
    with pytest.raises(KeyError, match="_nrt"):
        numba.njit(_nrt=False)(lambda: 0)()
    fresh = importlib.util.module_from_spec(jit.__spec__)
    jit.__spec__.loader.exec_module(fresh)
    monkeypatch.setitem(sys.modules, jit.__name__, fresh)
    assert run() == (21, True)
