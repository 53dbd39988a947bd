"""Whether a device trains rightly, and survives what happens to real runs. Each check gives its figures, or fails."""

from __future__ import annotations

import subprocess
import sys

from machine import CheckFailed, Figures, Machine, metrics, require

KUHN_VALUE = -1 / 18
LARGE_GAME = "--game=goofspiel(cards=13)"
FIXED_HEAP = "-Xms512m -Xmx512m -XX:+AlwaysPreTouch"
MAX_GROWTH = 1.1

# It leaves room for a CUDA context and little else, until its input ends.
HOG = """
import sys, torch
free, _ = torch.cuda.mem_get_info(sys.argv[1])
held = torch.empty(max(0, free - (3 << 29)), dtype=torch.uint8, device=sys.argv[1])
print(flush=True)
sys.stdin.read()
"""


def parity(machine: Machine) -> Figures:
    """An update of every kind of network and head gives the CPU's outputs and gradients."""
    report = machine.gamescape("doctor")
    found = next((each for each in report["devices"] if each["name"] in (machine.device, machine.device[:4])), None)
    if found is None:
        raise CheckFailed(f"there is no {machine.device}")
    require(found["usable"], f"{found.get('cause')}; {found.get('remedy')}")
    return {**found, **{key: report.get(key) for key in ("java", "cores", "pytorch", "cuda_driver")}}


def known_value(machine: Machine) -> Figures:
    figures = {}
    for simulator in ("tree", "batched"):
        run = machine.folder / f"kuhn-{simulator}"
        result = machine.gamescape(
            "train", "--game=kuhn", "--iterations=14", f"--set=simulator={simulator}", "--out", run
        )
        figures[simulator] = {key: result[key] for key in ("device", "value", "nash_conv")}
        learned = abs(result["value"] - KUHN_VALUE) < 0.01 and result["nash_conv"] < 0.05
        require(learned, f"Kuhn poker is worth -1/18, and the run ended at {figures}")
    return figures


def league(machine: Machine) -> Figures:
    """A league, its styles and its distilled network all beat random play."""
    run, styles, distilled = (machine.folder / name for name in ("league", "styles", "distilled"))
    machine.gamescape("train", LARGE_GAME, "--steps=3e6", "--out", run)
    require(any(row.get("exploiter_gain") for row in metrics(run)), "no exploiter was trained")
    machine.gamescape("styles", run, "--count=2", "--margin=0.2", "--steps=2e5", "--out", styles)
    machine.gamescape("distill", run, "--batches=30", "--out", distilled)
    figures = {
        each.name: machine.gamescape("evaluate", each, "--against=random", "--episodes=4000")["value"]
        for each in (run, styles, distilled)
    }
    require(min(figures.values()) > 0.2, f"the payoffs against random play are only {figures}")
    return figures


def kill_and_resume(machine: Machine) -> Figures:
    run = machine.folder / "killed"
    train = machine.command("train", "--game=leduc", "--iterations=1000", "--out", run)
    killed = machine.run(*train, goes_on=lambda pid: len(metrics(run)) < 4)
    require(killed.returncode < 0, f"the run ended by itself: {killed.stderr[-500:]}")
    before = metrics(run)
    machine.gamescape("resume", run, f"--iterations={len(before) + 4}")
    after = metrics(run)
    require(after[:3] == before[:3] and len(after) == len(before) + 5, "rows were lost or changed")
    require(float(after[-1]["nash_conv"]) < float(after[0]["nash_conv"]), "the resumed run has not learned")
    return {"rows_at_the_kill": len(before), "nash_conv": float(after[-1]["nash_conv"])}


def checkpoint_moves(machine: Machine) -> Figures:
    """To the CPU and back. The CPU then finds the same exact NashConv as the device."""
    run = machine.folder / "moved"
    machine.gamescape("train", "--game=leduc", "--iterations=2", "--out", run)
    machine.gamescape("resume", run, "--device=cpu", "--iterations=3")
    figures = {
        "nash_conv": machine.gamescape("resume", run, "--iterations=4")["nash_conv"],
        "nash_conv_on_cpu": machine.gamescape("evaluate", run, "--device=cpu")["nash_conv"],
    }
    require(abs(figures["nash_conv"] - figures["nash_conv_on_cpu"]) < 1e-4, f"the devices disagree: {figures}")
    return figures


def out_of_memory(machine: Machine) -> Figures:
    """Another process takes the GPU's memory; on the CPU, Java gets too little. The run says so, and later resumes."""
    run = machine.folder / "starved"
    size = ["network.hidden=[2048,2048]", "oracle.episodes=4096"] if machine.on_gpu else ["network.hidden=[1024,1024]"]
    settings = ["oracle.episodes=16", *size, "oracle.updates=1", "oracle.minibatches=1", "meta.episodes=2"]
    machine.gamescape(
        "train", LARGE_GAME, "--method=mmd", "--iterations=1", *(f"--set={each}" for each in settings), "--out", run
    )
    resume = machine.command("resume", run, "--iterations=2")
    if machine.on_gpu:
        hog = [sys.executable, "-c", HOG, machine.device]
        with subprocess.Popen(hog, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as other:
            require(other.stdout is not None and other.stdout.readline() != b"", "the memory could not be taken")
            starved = machine.run(*resume)
    else:
        starved = machine.run(*resume, environment={"JAVA_OPTS": "-Xmx64m"})
    message = starved.stderr.strip().rpartition("\n")[2]
    told = starved.returncode == 1 and "out of memory" in message and "\tat " not in starved.stderr
    require(told, f"exit code {starved.returncode}: {starved.stderr[-1000:]}")
    machine.json(*resume)
    require(len(metrics(run)) == 3, "the run did not resume")
    return {"message": message}


def flat_memory(machine: Machine) -> Figures:
    """In a league of 40 iterations, the peak of the last quarter is within a tenth of that of the first half.

    Java's heap has a fixed size from the start, so what grows is outside it, and a leak inside it ends the run.
    """
    settings = ["oracle.updates=8", f"oracle.episodes={1024 if machine.on_gpu else 64}", "meta.episodes=16"]
    flags = [LARGE_GAME, "--iterations=40", *(f"--set={each}" for each in settings)]
    result, samples = machine.watch(machine.folder / "long", *flags, environment={"JAVA_OPTS": FIXED_HEAP})
    figures = {"training_steps": result["training_steps"]}
    for memory in ("host_mb", "gpu_mb") if any(each.gpu_mb for each in samples) else ("host_mb",):
        early, late = (
            max((getattr(each, memory) or 0 for each in samples if first <= each.rows <= last), default=0)
            for first, last in ((1, 20), (30, 40))
        )
        figures[memory] = {"early": round(early), "late": round(late)}
        require(0 < late <= MAX_GROWTH * early, f"{memory} went from {early:.0f} to {late:.0f}")
    return figures
