"""Runs oddpath and its peers as whole processes, and reports their times side by side."""

import csv
import io
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Sequence

ROOT = Path(__file__).resolve().parent.parent
WORK = Path(os.environ.get("BENCH_WORK", ROOT / "artifacts" / "bench"))
PEERS = ROOT / "artifacts" / "bench-peers"
SCALE = float(os.environ.get("BENCH_SCALE", "1"))
REPEATS = int(os.environ.get("BENCH_REPEATS", "3"))
GIB = 2**30


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_bytes: int
    output: str

    def rows(self) -> list[dict[str, str]]:
        return list(csv.DictReader(io.StringIO(self.output)))

    def figures(self) -> Any:
        return json.loads(self.output)


def run(*words: object) -> Run:
    """GNU time measures the memory, since a child of this process would start with this one's peak."""
    command = [str(word) for word in words]
    with tempfile.NamedTemporaryFile("r") as usage:
        started = time.perf_counter()
        done = subprocess.run(["time", "-f", "%M", "-o", usage.name, *command], capture_output=True, text=True)
        seconds = time.perf_counter() - started
        if done.returncode != 0:
            sys.exit(f"{' '.join(command)} failed:\n{done.stderr}")
        return Run(seconds, 1024 * int(usage.read()), done.stdout)


def oddpath(*words: object) -> Run:
    return run("node", ROOT / "dist" / "cli" / "main.js", *words)


def peer(name: str, *words: object) -> Run:
    return run(sys.executable, ROOT / "bench" / "peers" / f"{name}.py", *words)


def in_turns(*contenders: Callable[[], Run], repeats: int = REPEATS) -> list[Run]:
    """The median run of each. They take turns, so that a change in the machine's load falls on all alike."""
    rounds = [[contender() for contender in contenders] for _ in range(repeats)]
    return [sorted(runs, key=lambda one: one.seconds)[len(runs) // 2] for runs in zip(*rounds)]


def median_of(measurements: Sequence[dict[str, float]]) -> dict[str, float]:
    return {key: statistics.median(one[key] for one in measurements) for key in measurements[0]}


def require(holds: bool, complaint: str) -> None:
    if not holds:
        sys.exit(f"The answers differ, so no time is reported: {complaint}")


def read_rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def gib(run_or_bytes: Run | float) -> str:
    peak = run_or_bytes.peak_bytes if isinstance(run_or_bytes, Run) else run_or_bytes
    return f"{peak / GIB:.2f} GiB"


def show(title: str, header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    """Prints a Markdown table."""
    lines = [header, ["---"] * len(header), *rows]
    print(f"\n### {title}\n")
    for line in lines:
        print("| " + " | ".join(f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in line) + " |")
    sys.stdout.flush()


def times(slower: float, faster: float) -> str:
    return f"{slower / faster:.1f}x"
