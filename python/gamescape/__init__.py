"""Trains diverse populations of neural policies for competitive games.

The engine is a Java program, which each call starts and ends. Every flag of one of its commands is a keyword here, and
every key of its JSON an attribute of the result. Only the names below are public.
"""

import os

from ._agent import Agent
from ._balance import balance
from ._commands import evaluate, load, resume, solve, styles, tournament, train
from ._errors import BadInputError, GamescapeError
from ._result import Result
from ._run import Report, Run

# DJL reports usage unless it is told not to, also in an engine that a user's own script starts.
os.environ["OPT_OUT_TRACKING"] = "true"
# So does ONNX Runtime, from version 1.29.
os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")

__all__ = [
    "Agent",
    "BadInputError",
    "GamescapeError",
    "Report",
    "Result",
    "Run",
    "balance",
    "evaluate",
    "load",
    "resume",
    "solve",
    "styles",
    "tournament",
    "train",
]
