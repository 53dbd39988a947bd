from __future__ import annotations

import os
from collections.abc import Iterator
from pathlib import Path

import gamescape
import pytest
from games import Echo
from gamescape import _process

CHECKOUT = Path(__file__).parents[2]
BRIEF = {"oracle.updates": 1, "oracle.episodes": 8, "oracle.shards": 1, "meta.episodes": 4}


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory: pytest.TempPathFactory) -> Iterator[None]:
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("GAMESCAPE_CACHE", str(tmp_path_factory.mktemp("cache")))
        # These runs end before the optimising compiler would pay.
        patch.setenv("JAVA_OPTS", "-XX:TieredStopAtLevel=1")
        yield


@pytest.fixture(autouse=True)
def empty_working_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def echo(tmp_path_factory: pytest.TempPathFactory, own_cache: None) -> gamescape.Run:
    """A recurrent network that has learned the game, from a lambda that leaves a mark whenever it is called."""
    folder = tmp_path_factory.mktemp("echo")
    mark = folder / "mark"
    settings = {
        "network": {"memory": "recurrent", "hidden": [16]},
        "oracle": {"updates": 40, "episodes": 64, "learningRate": 0.02, "shards": 1},
        "meta.episodes": 8,
    }
    return gamescape.train(
        lambda: mark.touch() or Echo(),  # type: ignore[func-returns-value]
        out=folder / "a rün",
        method="self-play",
        iterations=1,
        settings=settings,
    )


def processes_in(folder: Path) -> list[str]:
    """Those that were started in a test's working folder, as the engine and its workers are. Linux only.

    This process's resident engine is not among them.
    """
    _process.end_residents()
    found = []
    for process in Path("/proc").glob("[0-9]*"):
        try:
            if int(process.name) != os.getpid() and (process / "cwd").readlink() == folder:
                found.append((process / "cmdline").read_text())
        except OSError:
            continue
    return found
