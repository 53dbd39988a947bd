"""The worker's end of the pipes: frames of a length, a kind and a body, all little-endian."""

from __future__ import annotations

import os
import struct
import time
from collections.abc import Iterator

GREETING = b"\0gamescape-worker\0"
HEARTBEAT_SECONDS = 0.2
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
        self._next_heartbeat = 0.0
        self._out.write(GREETING)
        self._out.flush()

    def requests(self) -> Iterator[tuple[bytes, bytes]]:
        while len(head := self._in.read(5)) == 5:
            self._next_heartbeat = time.monotonic() + HEARTBEAT_SECONDS
            yield head[4:], self._in.read(struct.unpack("<i", head[:4])[0])

    def heartbeat(self) -> None:
        """Reports progress within a long request, so that the time limit holds for one step and not for a batch."""
        if (now := time.monotonic()) > self._next_heartbeat:
            self._next_heartbeat = now + HEARTBEAT_SECONDS
            self.send(HEARTBEAT)

    def send(self, kind: bytes, body: bytes = b"") -> None:
        self._out.write(struct.pack("<i", len(body)) + kind)
        self._out.write(body)
        self._out.flush()
