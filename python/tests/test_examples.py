"""The examples in the docstrings, the manual and the README."""

import doctest
import importlib
import pkgutil
import re
from pathlib import Path

import pytest

import levkit

ROOT = Path(__file__).parents[2]
MODULES = ["levkit", *(module.name for module in pkgutil.walk_packages(levkit.__path__, "levkit."))]


def test_docstrings() -> None:
    # Not doctest's own finder, which leaves out whatever names another module as its own.
    owners = [importlib.import_module(name) for name in MODULES]
    owners += [value for module in owners for value in vars(module).values() if str(getattr(value, "__module__", "")).startswith("levkit")]
    members = [getattr(kind, name) for kind in owners if isinstance(kind, type) for name in vars(kind) if not name.startswith("_")]
    # A number has the docstring of its type.
    owners += [member for member in members if not isinstance(member, int)]
    runner, parser = doctest.DocTestRunner(), doctest.DocTestParser()
    for text, owner in {owner.__doc__: owner for owner in owners if ">>>" in (owner.__doc__ or "")}.items():
        home = importlib.import_module(getattr(owner, "__module__", None) or (owner.__name__ if owner.__name__ in MODULES else "levkit"))
        runner.run(parser.get_doctest(text or "", {**vars(levkit._core), **vars(levkit), **vars(home)}, owner.__name__, None, 0))
    assert runner.failures == 0
    assert runner.tries > 60


def test_each_public_name_has_a_docstring() -> None:
    assert [name for name in levkit.__all__ if not getattr(levkit, name).__doc__] == []


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/dna.md", "docs/migration.md"])
def test_the_manual(page: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    examples = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)
    assert examples
    exec(compile("".join(examples), page, "exec"), {})  # noqa: S102
