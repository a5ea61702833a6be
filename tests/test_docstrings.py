"""Every public function can be used from `help()` alone, and the examples in the docstrings run."""

import doctest
import inspect
import re
import shutil

import pytest

import mse
import slope
from tests.samples import ROOT


def public_objects():
    """What the two packages export, and the methods that we wrote for their classes, by name."""
    for package in (slope, mse):
        for name in package.__all__:
            exported = getattr(package, name)
            if callable(exported):
                yield f"{package.__name__}.{name}", exported
            if inspect.isclass(exported):
                for method_name, method in inspect.getmembers(exported, inspect.isroutine):
                    is_ours = (getattr(method, "__module__", None) or "").startswith(("slope.", "mse."))
                    if is_ours and not method_name.startswith(("_", "model_")):
                        yield f"{package.__name__}.{name}.{method_name}", method


PUBLIC = dict(public_objects())
FUNCTIONS = [name for name, each in PUBLIC.items() if not inspect.isclass(each)]
WITH_EXAMPLES = [name for name, each in PUBLIC.items() if ">>>" in (each.__doc__ or "")]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_public_function_has_its_arguments_its_return_and_an_example(name):
    text, signature = inspect.getdoc(PUBLIC[name]) or "", inspect.signature(PUBLIC[name])
    sections = dict(re.findall(r"^(\w+):\n((?:    .*\n?|\n)+)", text, re.MULTILINE))
    described = set(re.findall(r"^    \**(\w+)[^:\n]*:", sections.get("Args", ""), re.MULTILINE))
    assert described == set(signature.parameters) - {"self"}
    assert "Returns" in sections or signature.return_annotation in (None, "None")
    is_method = name.count(".") > 1  # its class has the example
    assert is_method or ">>>" in sections.get("Example", sections.get("Examples", ""))


@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_the_example_in_a_docstring_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "examples", "examples")
    example = doctest.DocTestParser().get_doctest(inspect.getdoc(PUBLIC[name]), {}, name, None, None)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE).run(example)
    assert outcome.attempted > 0
    assert outcome.failed == 0
