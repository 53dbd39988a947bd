"""Compares diverse-psro with psro at equal episodes, and prints Markdown: diversity.py [FOLDER [SEEDS]].

Run it with a Python that has OpenSpiel. It takes about three minutes a seed on two cores. The same command resumes.
"""

import json
import math
import statistics
import subprocess
import sys
from pathlib import Path
from typing import Any

ROOT = Path(__file__).parent.parent

Measures = dict[str, Any]

# No rule or default was tuned on these, or on other sizes of them.
GAMES = (
    "openspiel:dark_hex(num_rows=2,num_cols=2)",
    "openspiel:first_sealed_auction(max_value=5)",
    "openspiel:matrix_brps",
    "openspiel:matrix_rpsw",
    "openspiel:matrix_shapleys_game",
    "openspiel:nim(pile_sizes=1;2;3)",
    "openspiel:sheriff(max_bribe=2,max_items=2,num_rounds=2)",
)


def compare(game: str, folder: Path, seeds: int) -> dict[str, Measures]:
    """Each method's measures over the seeds."""
    command = [str(ROOT / "gamescape"), "compare", str(ROOT / "benchmarks" / "diversity.yaml"), f"--game={game}"]
    command += ["--json", f"--python={sys.executable}", f"--seeds={seeds}", f"--out={folder / game}"]
    summary = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
    return {row["method"]: row["measures"] for row in summary["results"]}


def nash_conv_ratio(measures: Measures, plain: Measures) -> tuple[float, float]:
    """The ratio of the seeds' geometric means, and the standard error of its logarithm."""
    own, other = ([math.log(value) for value in side["nash_conv"]["values"]] for side in (measures, plain))
    error = math.sqrt((statistics.variance(own) + statistics.variance(other)) / len(own))
    return math.exp(statistics.mean(own) - statistics.mean(other)), error


def main(folder: Path, seeds: int) -> None:
    print("| Game | NashConv, `psro` | `diverse-psro` | Ratio | Cardinality, `psro` | `diverse-psro` |")
    print("|---|---|---|---|---|---|")
    ratios = []
    for game in GAMES:
        methods = compare(game, folder, seeds)
        sides = methods["psro"], methods["diverse-psro"]
        ratio, error = nash_conv_ratio(methods["diverse-psro"], methods["psro"])
        cells = [f"{statistics.geometric_mean(side['nash_conv']['values']):.2g}" for side in sides]
        cells.append(f"{ratio:.2f} ± {ratio * error:.2f}")
        cells += [f"{side['cardinality']['mean']:#.3g}" for side in sides]
        print("| " + " | ".join([f"`{game}`", *cells]) + " |", flush=True)
        ratios.append(ratio)
    print(f"\nGeometric mean of the ratios: {statistics.geometric_mean(ratios):.2f}")


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "runs/diversity"), int(sys.argv[2]) if len(sys.argv) > 2 else 3)
