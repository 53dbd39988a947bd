"""Trains diverse populations of neural policies for competitive games.

The engine is a Java program, which ends with this process. Every flag of one of its commands is a keyword here, and
every key of its JSON an attribute of the result. Only the names below are public.
"""

import os

from ._agent import Agent
from ._balance import balance
from ._commands import check_game, compare, distill, evaluate, load, replay, resume, solve, styles, tournament, train
from ._errors import BadInputError, GamescapeError
from ._network import Member
from ._result import Result, Row
from ._run import Page, Report, Run

# DJL reports usage unless it is told not to, also in an engine that a user's own script starts.
os.environ["OPT_OUT_TRACKING"] = "true"
# So does ONNX Runtime, from version 1.29.
os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")

__all__ = [
    "Agent",
    "BadInputError",
    "GamescapeError",
    "Member",
    "Page",
    "Report",
    "Result",
    "Row",
    "Run",
    "balance",
    "check_game",
    "compare",
    "distill",
    "evaluate",
    "load",
    "replay",
    "resume",
    "solve",
    "styles",
    "tournament",
    "train",
]
