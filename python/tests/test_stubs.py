from __future__ import annotations

import functools
import runpy
import threading
from pathlib import Path

import gamescape
import pytest
from gamescape._stubs import Stubs


def test_a_stub_keeps_the_values_of_its_time_and_leaves_the_original_class_alone() -> None:
    price = 1

    class Bot:
        def act(self) -> int:
            return price

    file = Stubs(Path("code")).bot(Bot).removeprefix("python:").removesuffix(":Bot")
    price = 2
    assert runpy.run_path(file)["Bot"]().act() == 1
    assert Bot().act() == 2


def test_a_bot_may_cache_what_a_script_defines() -> None:
    @functools.cache
    def fibonacci(number: int) -> int:
        return number if number < 2 else fibonacci(number - 1) + fibonacci(number - 2)

    class Bot:
        @functools.cached_property
        def plan(self) -> int:
            return fibonacci(50)

        def act(self) -> int:
            return self.plan

    file = Stubs(Path("code")).bot(Bot).removeprefix("python:").removesuffix(":Bot")
    assert runpy.run_path(file)["Bot"]().act() == 12_586_269_025


def test_what_cannot_be_pickled_is_refused_before_anything_is_written() -> None:
    lock = threading.Lock()
    with pytest.raises(gamescape.BadInputError, match="cannot be pickled"):
        gamescape.train(lambda: lock, out="run")
    assert not Path("run").exists()
