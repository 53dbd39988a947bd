"""Runs every check and benchmark of a GPU within eight minutes, goes on past a failed step, and writes one JSON file.

Nothing else should use the GPU meanwhile: one step takes all its memory for some seconds.
The exit code is 0 if every step passed, and 1 if not.
"""

from __future__ import annotations

import argparse
import json
import os
import re
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import checks
import speeds
from machine import CheckFailed, Figures, Machine

SECONDS = 470
CORES_PER_CHECK = 4

DESCRIBE = """
import json, sys, torch
facts = {"torch": torch.__version__}
if sys.argv[1] != "cpu":
    card = torch.cuda.get_device_properties(sys.argv[1])
    facts |= {"card": card.name, "cudnn": torch.backends.cudnn.version(), "uuid": f"GPU-{card.uuid}"}
print(json.dumps(facts))
"""

Step = Callable[[Machine], Figures]


def describe(machine: Machine) -> Figures:
    facts = machine.json(sys.executable, "-c", DESCRIBE, machine.device)
    machine.gpu_uuid = facts.pop("uuid", None)
    return facts


def stages() -> list[dict[str, Step]]:
    """The steps of one stage may run at once. What measures speed or memory runs alone."""
    together = (checks.league, checks.known_value, checks.kill_and_resume, checks.checkpoint_moves)
    alone: dict[str, Step] = {
        "out_of_memory": checks.out_of_memory,
        "flat_memory": checks.flat_memory,
        **{f"speed_{network}": partial(speeds.speed, network=network) for network in speeds.NETWORKS},
        "pgx_residual": partial(speeds.pgx, network="residual", dtype="float32"),
        "pgx_residual_bfloat16": partial(speeds.pgx, network="residual", dtype="bfloat16"),
        "speed_board": speeds.speed_beside_pgx,
        "pgx_board": partial(speeds.pgx, network="mlp", dtype="float32"),
    }
    return [
        {"machine": describe, "parity": checks.parity},
        {check.__name__: check for check in together},
        *({name: step} for name, step in alone.items()),
    ]


def attempt(machine: Machine, name: str, step: Step) -> Figures:
    start = time.monotonic()
    try:
        result = {"passed": True, **step(machine)}
    except Exception as error:
        result = {"passed": False, "error": str(error) if isinstance(error, CheckFailed) else repr(error)}
    result["seconds"] = round(time.monotonic() - start)
    verdict = "skipped" if "skipped" in result else "ok" if result["passed"] else "FAILED"
    print(f"{verdict:8}{name}: {json.dumps(result)}", file=sys.stderr, flush=True)
    return result


def device(text: str) -> str:
    if not re.fullmatch(r"cpu|cuda(:\d+)?", text):
        raise argparse.ArgumentTypeError(f"{text!r} is not cpu, cuda or cuda:N")
    return "cuda:0" if text == "cuda" else text


def main() -> int:
    parser = argparse.ArgumentParser("check-gpu", description=__doc__, allow_abbrev=False)
    parser.add_argument("--python", metavar="PATH", help="the interpreter whose torch is used; python3 by default")
    parser.add_argument("--device", type=device, default="cuda", help="cuda, cuda:N, or cpu for a small rehearsal")
    parser.add_argument("--to", type=Path, default=Path("check-gpu.json"), metavar="FILE")
    arguments = parser.parse_args()
    if arguments.to.is_dir() or not os.access(arguments.to.parent, os.W_OK):
        parser.error(f"cannot write {arguments.to}")
    start = time.monotonic()
    steps: dict[str, Figures] = {}
    threads = max(2, (os.cpu_count() or 1) // CORES_PER_CHECK)
    with tempfile.TemporaryDirectory(prefix="check-gpu-") as folder, ThreadPoolExecutor(threads) as pool:
        machine = Machine(arguments.device, Path(folder), start + SECONDS)
        for stage in stages():
            steps |= zip(stage, pool.map(partial(attempt, machine), stage, stage.values()), strict=True)
    passed = all(step["passed"] for step in steps.values())
    report = {
        "passed": passed,
        "torch": steps["machine"].get("torch"),
        "device": arguments.device,
        "seconds": round(time.monotonic() - start),
        "steps": steps,
    }
    arguments.to.write_text(json.dumps(report, indent=2) + "\n")
    print(f"{'Every step passed' if passed else 'A step failed'}. Wrote {arguments.to}.")
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
