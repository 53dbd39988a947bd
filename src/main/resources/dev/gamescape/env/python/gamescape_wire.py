"""The worker's end of the pipes: frames of a length, a kind and a body, all little-endian."""

from __future__ import annotations

import os
import struct
from collections.abc import Iterator

GREETING = b"\0gamescape-worker\0"
ANSWER, REFUSAL, HEARTBEAT, WARNING, VIOLATION = b"A", b"R", b"H", b"W", b"B"


class RefusalError(Exception):
    """The game cannot be played, for a reason that its user can put right."""


class RuleError(Exception):
    """The environment broke a rule of its interface."""

    def __init__(self, rule: str, finding: str, advice: str) -> None:
        super().__init__(finding)
        self.violation = {"rule": rule, "finding": finding, "advice": advice}


class Wire:
    """Takes over standard input and output, so that nothing an environment prints or reads can reach them."""

    def __init__(self) -> None:
        self._in = os.fdopen(os.dup(0), "rb")
        self._out = os.fdopen(os.dup(1), "wb")
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        self._out.write(GREETING)
        self._out.flush()

    def requests(self) -> Iterator[tuple[bytes, bytes]]:
        while len(head := self._in.read(5)) == 5:
            yield head[4:], self._in.read(struct.unpack("<i", head[:4])[0])

    def send(self, kind: bytes, body: bytes = b"") -> None:
        self._out.write(struct.pack("<i", len(body)) + kind)
        self._out.write(body)
        self._out.flush()
