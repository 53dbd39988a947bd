"""Runs the peers and Gamescape one after another, prints the ratios, and draws target/race.svg."""

import argparse
import csv
import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from matplotlib import pyplot

HERE = Path(__file__).parent
ROOT = HERE.parent.parent
ORACLES = ("jax-pg", "jax-dqn", "torch-pg", "torch-dqn")
SEEDS = range(5)
GOOFSPIEL_RESPONSES = 8
STEPS_PER_EPISODE = 12

Curve = list[dict[str, float]]


def peer(script: str, *arguments: object) -> Any:
    print("running", script, *arguments, file=sys.stderr)
    command = [sys.executable, str(HERE / script), *map(str, arguments)]
    return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout.splitlines()[-1])


def ours(game: str, *flags: str) -> Curve:
    """A run's metrics. Each time also holds all that the process spends outside the run's own clock."""
    print("running gamescape", game, *flags, file=sys.stderr)
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        command = [str(ROOT / "gamescape"), "train", "--game", game, "--device", "cpu", "--out", folder, *flags]
        subprocess.run(command, check=True, capture_output=True)
        elapsed = time.perf_counter() - start
        with (Path(folder) / "metrics.csv").open() as file:
            rows = [{name: float(cell) for name, cell in row.items() if cell} for row in csv.DictReader(file)]
    return [row | {"seconds": row["seconds"] + elapsed - rows[-1]["seconds"]} for row in rows]


def rate(point: dict[str, float]) -> float:
    return point["training_episodes"] / point["seconds"]


def measure(minutes: float) -> dict[str, Any]:
    subprocess.run([ROOT / "gamescape", "--version"], check=True)
    probes = {kind: rate(peer("openspiel_psro.py", "leduc_poker", kind, 0, 2000)[-1]) for kind in ORACLES}
    oracle = max(probes, key=lambda kind: probes[kind])
    results: dict[str, Any] = {"probes": probes, "oracle": oracle}
    for game, share in (("kuhn", 0.15), ("leduc", 1)):
        results[game] = {
            "peer": peer("openspiel_psro.py", f"{game}_poker", oracle, 60 * minutes * share, 10_000),
            "ours": [ours(game, f"--seed={seed}") for seed in SEEDS],
        }
    results["goofspiel"] = {
        "peer": peer("torch_ppo.py", GOOFSPIEL_RESPONSES),
        "ours": ours("goofspiel(cards=13)", str(HERE / "goofspiel.yaml"), f"--iterations={GOOFSPIEL_RESPONSES}")[-1],
    }
    return results


def summarise(results: dict[str, Any]) -> None:
    print("OpenSpiel's oracles, episodes/s:", {kind: round(speed) for kind, speed in results["probes"].items()})
    for game in ("kuhn", "leduc"):
        theirs, runs = results[game]["peer"], results[game]["ours"]
        speed = statistics.median(rate(run[-1]) for run in runs)
        print(f"{game}: {speed:,.0f} episodes/s against {rate(theirs[-1]):,.0f}: {speed / rate(theirs[-1]):,.0f} times")
        best = min(theirs, key=lambda point: point["nash_conv"])
        seconds = statistics.median(
            min((row["seconds"] for row in run if row["nash_conv"] <= best["nash_conv"]), default=float("inf"))
            for run in runs
        )
        print(
            f"  OpenSpiel's best NashConv is {best['nash_conv']:.3f}, after {best['seconds']:.0f} s of its "
            f"{theirs[-1]['seconds']:.0f}. We reach it in {seconds:.1f} s: {best['seconds'] / seconds:.0f} times sooner"
        )
        print(
            f"  We end at {statistics.median(run[-1]['nash_conv'] for run in runs):.4f}, "
            f"after {statistics.median(run[-1]['seconds'] for run in runs):.1f} s"
        )
    theirs, speed = (STEPS_PER_EPISODE * rate(results["goofspiel"][side]) for side in ("peer", "ours"))
    print(f"goofspiel: {speed:,.0f} steps/s against {theirs:,.0f}: {speed / theirs:.2f} times")


def draw(results: dict[str, Any], file: Path) -> None:
    pyplot.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "gamescape"})
    figure, panels = pyplot.subplots(1, 2, figsize=(9, 3.4), layout="constrained")
    for panel, game in zip(panels, ("kuhn", "leduc"), strict=True):
        for name, colour, curves in (
            ("Gamescape, five seeds", "#0072b2", results[game]["ours"]),
            ("OpenSpiel's psro_v2", "#d55e00", [results[game]["peer"]]),
        ):
            for curve in curves:
                seconds, values = ([point[key] for point in curve] for key in ("seconds", "nash_conv"))
                panel.loglog(seconds, values, color=colour, linewidth=1.2, label=name if curve is curves[0] else None)
        panel.set(title=f"{game.title()} poker", xlabel="Seconds", ylabel="NashConv")
        panel.grid(alpha=0.3)
    panels[1].legend(frameon=False, loc="lower right")
    figure.savefig(file, metadata={"Date": None, "Creator": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--minutes", type=float, default=20, help="OpenSpiel's time on Leduc")
    results = measure(parser.parse_args().minutes)
    (ROOT / "target" / "race.json").write_text(json.dumps(results))
    summarise(results)
    draw(results, ROOT / "target" / "race.svg")


if __name__ == "__main__":
    main()
