"""Runs commands on the device under test, each within the time that is left, and watches a training run."""

from __future__ import annotations

import contextlib
import csv
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
LAUNCHER = next(path for path in (ROOT / "bin/gamescape", ROOT / "gamescape") if path.is_file())
POLL_SECONDS = 0.25

Figures = dict[str, Any]


class CheckFailed(Exception):
    pass


def require(holds: bool, otherwise: str) -> None:
    if not holds:
        raise CheckFailed(otherwise)


def metrics(run: Path) -> list[dict[str, str]]:
    file = run / "metrics.csv"
    return list(csv.DictReader(file.read_text().splitlines())) if file.exists() else []


@dataclass
class Sample:
    """A moment of a run that has stored so many rows. The GPU's two figures are None on the CPU."""

    rows: int
    host_mb: float
    gpu_mb: float | None
    busy: float | None


@dataclass
class Machine:
    device: str
    folder: Path
    deadline: float
    gpu_uuid: str | None = None

    @property
    def on_gpu(self) -> bool:
        return self.device != "cpu"

    def run(
        self,
        *command: object,
        environment: Mapping[str, str] | None = None,
        goes_on: Callable[[int], bool] = lambda pid: True,
    ) -> subprocess.CompletedProcess[str]:
        """The process is killed once `goes_on` says no, or the time is up."""
        words = list(map(str, command))
        variables = {**os.environ, "OPT_OUT_TRACKING": "true", "DJL_OFFLINE": "true", **(environment or {})}
        with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as err:
            process = subprocess.Popen(words, stdin=subprocess.DEVNULL, stdout=out, stderr=err, env=variables)
            try:
                while process.poll() is None and goes_on(process.pid):
                    require(time.monotonic() < self.deadline, "the time for the whole check is up")
                    time.sleep(POLL_SECONDS)
            finally:
                process.kill()
                process.wait()
            out.seek(0)
            err.seek(0)
            return subprocess.CompletedProcess(words, process.returncode, out.read(), err.read())

    def json(self, *command: object, **options: Any) -> Figures:
        """What a command that has to succeed prints last."""
        ended = self.run(*command, **options)
        require(ended.returncode == 0, f"exit code {ended.returncode}: {(ended.stderr + ended.stdout)[-1500:].strip()}")
        return dict(json.loads(ended.stdout.splitlines()[-1]))

    def command(self, name: str, *arguments: object) -> list[object]:
        """One of Gamescape's on this device, unless the arguments name another."""
        device = [] if name == "doctor" else [f"--device={self.device}"]
        return [LAUNCHER, name, f"--python={sys.executable}", "--json", *device, *arguments]

    def gamescape(self, name: str, *arguments: object) -> Figures:
        return self.json(*self.command(name, *arguments))

    def watch(self, run: Path, *arguments: object, **options: Any) -> tuple[Figures, list[Sample]]:
        """Trains a run, and samples it as it goes."""
        samples = []

        def sample(pid: int) -> bool:
            with contextlib.suppress(OSError):
                if resident := re.search(r"VmRSS:\s*(\d+)", Path(f"/proc/{pid}/status").read_text()):
                    samples.append(Sample(len(metrics(run)), int(resident[1]) / 1024, *self._gpu()))
            return True

        return self.json(*self.command("train", *arguments, "--out", run), goes_on=sample, **options), samples

    def _gpu(self) -> tuple[float | None, float | None]:
        if self.gpu_uuid is None:
            return None, None
        query = ["--query-gpu=memory.used,utilization.gpu", "--format=csv,noheader,nounits", f"--id={self.gpu_uuid}"]
        answer = subprocess.run(["nvidia-smi", *query], capture_output=True, text=True, timeout=20).stdout
        figures = re.match(r"(\d+), (\d+)", answer)
        return (float(figures[1]), int(figures[2]) / 100) if figures else (None, None)
