"""Steps a second on the device, beside all the CPU's cores and beside Pgx. A step is one decision."""

from __future__ import annotations

import os
import statistics
import sys
from pathlib import Path

from machine import Figures, Machine, metrics, require

HERE = Path(__file__).parent
PEERS = HERE.parent / "peers"
NETWORKS = ("dense", "gru", "residual", "attention")
ITERATIONS, WARM_UP = 4, 2
CHANNELS, PAIRS = 128, 6
SMALL_CHANNELS, SMALL_PAIRS = 8, 1

# A GPU's batch would take the CPU minutes. As one minibatch, these give every core a part of each gradient step.
EPISODES_PER_CORE = {"dense": 256, "gru": 64, "residual": 10, "attention": 12}


def folder_of(machine: Machine, network: str, device: str) -> Path:
    return machine.folder / f"{network}-{device}".replace(":", "")


def measure(machine: Machine, network: str, device: str, seconds: float, *flags: str) -> Figures:
    """The clock starts after the iterations in which Java compiles and cuDNN plans, and holds all that a run does."""
    run = folder_of(machine, network, device)
    budget = [f"--time={seconds}s", f"--iterations={ITERATIONS}"]
    _, samples = machine.watch(run, HERE / f"{network}.yaml", f"--device={device}", *budget, *flags)
    rows = metrics(run)
    require(len(rows) > 2, f"{network} on {device} finished no second iteration in {seconds} s")
    first = min(WARM_UP, len(rows) - 2)
    steps, elapsed = (float(rows[-1][name]) - float(rows[first][name]) for name in ("training_steps", "seconds"))
    busy = [each.busy for each in samples if first < each.rows < len(rows) and each.busy is not None]
    figures: Figures = {"steps_per_second": round(steps / elapsed), "seconds": round(elapsed, 1)}
    return figures | ({"busy": round(statistics.fmean(busy), 2)} if busy and device != "cpu" else {})


def speed(machine: Machine, network: str) -> Figures:
    cores = os.cpu_count() or 1
    batch = [f"episodes={cores * EPISODES_PER_CORE[network]}", f"shards={cores}", "minibatches=1", "updates=1"]
    on_cpu = [f"--set=oracle.{setting}" for setting in batch]
    if not machine.on_gpu:
        small = [f"--set=network.blocks=[residual(width={SMALL_CHANNELS},depth={SMALL_PAIRS})]"]
        return {"cpu": measure(machine, network, "cpu", 8, *on_cpu, *(small if network == "residual" else []))}
    gpu = measure(machine, network, machine.device, 36 if network == "residual" else 12)
    if network == "residual":
        run = folder_of(machine, network, machine.device)
        gpu["against_random"] = machine.gamescape("evaluate", run, "--against=random", "--episodes=2000")["value"]
        require(gpu["against_random"] > 0.5, f"the convolutions have not learned: {gpu}")
    cpu = measure(machine, network, "cpu", 20 if network == "residual" else 10, *on_cpu)
    return {"gpu": gpu, "cpu": cpu, "gpu_over_cpu": round(gpu["steps_per_second"] / cpu["steps_per_second"], 1)}


def speed_beside_pgx(machine: Machine) -> Figures:
    """Connect four with two small dense layers, where Pgx gains most from having its game on the GPU."""
    if machine.on_gpu:
        return {"gpu": measure(machine, "board", machine.device, 12)}
    return {"cpu": measure(machine, "board", "cpu", 8, "--set=oracle.episodes=96")}


def pgx(machine: Machine, network: str, dtype: str) -> Figures:
    """The work of residual.yaml or board.yaml. JAX's float32 is TF32 on a GPU that has it."""
    probe = machine.run(sys.executable, "-B", "-c", "import flax, optax, pgx", environment={"PYTHONPATH": str(PEERS)})
    if probe.returncode:
        return {"skipped": probe.stderr.strip().rpartition("\n")[2]}
    games, channels, pairs = (4096, CHANNELS, PAIRS) if machine.on_gpu else (128, SMALL_CHANNELS, SMALL_PAIRS)
    size = [f"--games={games}", "--minibatches=16", f"--channels={channels}", f"--pairs={pairs}", f"--dtype={dtype}"]
    variables = {"JAX_PLATFORMS": "cuda" if machine.on_gpu else "cpu"}
    if machine.gpu_uuid is not None:
        variables["CUDA_VISIBLE_DEVICES"] = machine.gpu_uuid
    peer = [sys.executable, "-B", PEERS / "pgx_ppo.py", network, 4, machine.folder / "pgx"]
    result = machine.json(*peer, "--snapshots=1", *size, environment=variables)
    (last,) = result["snapshots"]
    return {"steps_per_second": round(last["steps"] / last["seconds"]), "compiling": round(result["compiling"])}
