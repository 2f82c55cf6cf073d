"""Ingest of ArnetMiner text, beside a plain Python parser, and at a tenth of the size."""

from pathlib import Path

import bibliography
from harness import SCALE, WORK, Run, gib, in_turns, oddpath, peer, require, show, times


def require_same_counts(network: Path, theirs: Run) -> None:
    ours = {row["name"]: int(row["count"]) for row in oddpath("info", network, "--format", "csv").rows()}
    require(ours == theirs.figures(), f"{ours} against {theirs.figures()}")


def main() -> None:
    whole, tenth = bibliography.dump(), bibliography.dump(SCALE / 10)
    ours, small, theirs = in_turns(
        lambda: oddpath("ingest", whole, "--out", WORK / "ingested"),
        lambda: oddpath("ingest", tenth, "--out", WORK / "ingested-tenth"),
        lambda: peer("parse_arnetminer", whole, WORK / "parsed"),
    )
    require_same_counts(WORK / "ingested", theirs)
    show(
        f"Ingest of ArnetMiner text, scale {SCALE:g}",
        ["", "seconds", "peak memory", "ratio"],
        [
            ["oddpath", ours.seconds, gib(ours), ""],
            ["plain Python", theirs.seconds, gib(theirs), f"{times(theirs.seconds, ours.seconds)} as long"],
            [
                "oddpath, a tenth of the data",
                small.seconds,
                gib(small),
                f"ten times the data: {times(ours.seconds, small.seconds)} the time, "
                f"{times(ours.peak_bytes, small.peak_bytes)} the memory",
            ],
        ],
    )
