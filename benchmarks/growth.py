"""Trains Leduc for 500 iterations on Linux, and prints its speed and what the process holds on the way."""

import csv
import re
import subprocess
import tempfile
import time
from pathlib import Path

LAUNCHER = Path(__file__).parent.parent / "gamescape"
MARKS = (30, 100, 300, 480)
WINDOW = 10


def holdings(pid: int) -> str:
    subprocess.run(["jcmd", str(pid), "GC.run"], check=True, capture_output=True)
    heap = subprocess.run(["jcmd", str(pid), "GC.heap_info"], check=True, capture_output=True, text=True).stdout
    live = int(re.findall(r"tenured generation .* used (\d+)K", heap)[0])
    committed = sum(map(int, re.findall(r"generation +total (\d+)K", heap)))
    resident = int(re.findall(r"VmRSS:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())[0])
    files = len(list(Path(f"/proc/{pid}/fd").iterdir()))
    return f"heap {live >> 10} MB live of {committed >> 10} MB, {resident >> 10} MB resident, {files} open files"


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        command = [str(LAUNCHER), "train", "--game=leduc", "--iterations=500", "--device=cpu", "--out", folder]
        held = {}
        with subprocess.Popen(command, stderr=subprocess.DEVNULL) as run:
            for mark in MARKS:
                # Just after the window that is timed, so that looking does not slow it.
                while run.poll() is None and not Path(folder, f"iterations/{mark + WINDOW + 1:04}.json").exists():
                    time.sleep(0.2)
                held[mark] = holdings(run.pid)
        with Path(folder, "metrics.csv").open() as file:
            rows = list(csv.DictReader(file))
    for mark in MARKS:
        first, last = rows[mark - WINDOW], rows[mark + WINDOW]
        episodes, seconds = (float(last[key]) - float(first[key]) for key in ("training_episodes", "seconds"))
        print(f"{mark} policies a side: {episodes / seconds:,.0f} episodes/s, {held[mark]}")


if __name__ == "__main__":
    main()
