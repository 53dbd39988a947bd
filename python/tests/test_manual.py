"""Runs the Python examples of the manual on a tiny budget. ManualTest.java has the rules, and runs the others."""

from __future__ import annotations

import functools
import re
from pathlib import Path
from typing import Any

import gamescape
import pytest
from conftest import BRIEF, CHECKOUT

BLOCK = re.compile(r"^```(\w*)([^\n]*)\n(.*?)^```", re.MULTILINE | re.DOTALL)
PAGES = [CHECKOUT / "README.md", *sorted(CHECKOUT.glob("docs/*.md"))]
TINY: dict[str, dict[str, Any]] = {
    "train": {"iterations": 1},
    "compare": {"iterations": 1, "seeds": 2},
    "resume": {"iterations": 2},
    "balance": {"steps": 3e4},
    "styles": {"steps": 1e4},
}


def examples(page: Path) -> list[str]:
    blocks = enumerate(BLOCK.findall(page.read_text()))
    return [code for at, (language, marks, code) in blocks if language == "python" and (at == 0 or "tested" in marks)]


def briefly(name: str, command: Any, *arguments: Any, **keywords: Any) -> Any:
    keywords = {key: value for key, value in keywords.items() if key not in ("steps", "time")} | TINY[name]
    if name in ("train", "compare"):
        keywords["settings"] = keywords.get("settings", {}) | BRIEF
    return command(*arguments, **keywords)


@pytest.mark.parametrize("page", [page for page in PAGES if examples(page)], ids=str)
def test_the_examples_of_a_page_run(page: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    if any("torch" in code for code in examples(page)):
        pytest.importorskip("torch")
    for folder in ("configs", "examples", "models"):
        Path(folder).symlink_to(CHECKOUT / folder)
    monkeypatch.syspath_prepend(Path.cwd())
    for name in TINY:
        monkeypatch.setattr(gamescape, name, functools.partial(briefly, name, getattr(gamescape, name)))
    exec("\n".join(examples(page)), {"__name__": "__main__"})
