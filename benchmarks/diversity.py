"""Compares diverse-psro with psro at equal episodes, and prints Markdown: diversity.py [FOLDER].

It takes about 35 minutes on two cores. The same command resumes.
"""

import json
import math
import statistics
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).parent.parent
SHORT_LARGE_RUN = ROOT / "configs" / "phantom-ttt-10m.yaml"
TABLE_WITH_NETWORKS = ("--set=oracle.kind=ppo",)
SHORT_RUN = ("--iterations=40", "--set=oracle.episodes=2048", "--set=meta.episodes=4000")

Measures = dict[str, Any]


@dataclass(frozen=True)
class Case:
    game: str
    flags: tuple[str, ...] = ()
    large: bool = False
    with_rival: bool = False


TUNED = (
    Case("kuhn", with_rival=True),
    Case("blotto"),
    Case("leduc"),
    Case("liars-dice(sides=4)", SHORT_RUN),
    Case("phantom-ttt", large=True),
)
HELD_OUT = (
    Case("blotto(coins=8,fields=4)", with_rival=True),
    Case("random(size=40,symmetric=true)", TABLE_WITH_NETWORKS, with_rival=True),
    Case("goofspiel(cards=4)"),
    Case("goofspiel(cards=5)"),
    Case("dark-hex(abrupt=true)", large=True),
)


def compare(case: Case, folder: Path) -> dict[str, Measures]:
    """Each method's measures over the seeds."""
    config = SHORT_LARGE_RUN if case.large else ROOT / "benchmarks" / "diversity.yaml"
    command = [str(ROOT / "gamescape"), "compare", str(config), f"--game={case.game}", *case.flags, "--json"]
    command += ["--device=cpu", f"--seeds={5 if case.large else 10}", f"--out={folder / case.game}"]
    command += ["--methods=diverse-psro,psro" + (",policy-kl" if case.with_rival else "")]
    summary = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
    return {row["method"]: row["measures"] for row in summary["results"]}


def nash_conv_ratio(measures: Measures, plain: Measures) -> tuple[float, float]:
    """The ratio of the seeds' geometric means, and the standard error of its logarithm."""
    own, other = ([math.log(value) for value in side["nash_conv"]["values"]] for side in (measures, plain))
    error = math.sqrt((statistics.variance(own) + statistics.variance(other)) / len(own))
    return math.exp(statistics.mean(own) - statistics.mean(other)), error


def line(game: str, method: str, measures: Measures, plain: Measures) -> str:
    cells = [
        f"{statistics.geometric_mean(measures[name]['values']):.2g}" if name in measures else ""
        for name in ("nash_conv", "best_mixture_nash_conv")
    ]
    ratio, error = nash_conv_ratio(measures, plain)
    cells.append("" if measures is plain else f"{ratio:.2f} ± {ratio * error:.2f}")
    cells += [f"{measures[name]['mean']:#.3g}" for name in ("cardinality", "debiased_cardinality")]
    return "| " + " | ".join([game, method, *cells]) + " |"


def main(folder: Path) -> None:
    for title, cases in (("Other games", HELD_OUT), ("Tuned on", TUNED)):
        print(f"| {title} | Method | NashConv | Best mixture | Over `psro` | Cardinality | Debiased |")
        print("|---|---|---|---|---|---|---|")
        ratios = []
        for case in cases:
            methods = compare(case, folder)
            for index, (method, measures) in enumerate(methods.items()):
                print(line("" if index else f"`{case.game}`", f"`{method}`", measures, methods["psro"]), flush=True)
            ratios.append(nash_conv_ratio(methods["diverse-psro"], methods["psro"])[0])
        print(f"\nGeometric mean of the ratios: {statistics.geometric_mean(ratios):.2f}\n")


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "runs/diversity"))
