"""Our partitioner beside gpmetis: cut, balance, time, and the precision of walks within the parts."""

import re
import statistics
from pathlib import Path

from graphs import graphs, sample_rows
from harness import REPEATS, WORK, oddpath, require, run, show

SOURCES = 200
OURS, THEIRS, GRAPH = WORK / "parts", WORK / "metis-parts", WORK / "graph.metis"


def precision(walk: list[object], partition: Path) -> float:
    oddpath(*walk, "--partition", partition, "--out", WORK / "approximate.parquet")
    measured = oddpath("evaluate", WORK / "approximate.parquet", "--truth", WORK / "exact.parquet", "--format", "csv")
    return float(measured.rows()[0]["value"])


def compare(name: str, network: Path, path: str) -> list[list[object]]:
    partition = ["partition", network, "--path", path, "--format", "csv"]
    walk = ["neighbors", network, "--path", path, "--of-file", sample_rows(network, path, SOURCES)]
    oddpath(*partition, "--export", GRAPH)
    oddpath(*walk, "--out", WORK / "exact.parquet")
    rows = []
    for parts in [10, 100]:
        turns = [
            (oddpath(*partition, "--parts", parts, "--out", OURS).rows()[0], run("gpmetis", GRAPH, parts).output)
            for _ in range(REPEATS)
        ]
        ours, report = turns[0]
        [theirs] = oddpath(*partition, "--import", f"{GRAPH}.part.{parts}", "--out", THEIRS).rows()
        require(f"Edgecut: {theirs['cut']}," in report, "gpmetis measures its cut otherwise than we do")
        own_time = statistics.median(float(row["seconds"]) for row, _ in turns)
        their_time = statistics.median(float(re.findall(r"Partitioning:\s*([\d.]+)", text)[0]) for _, text in turns)
        rows.append(
            [
                f"{name}, {parts}",
                f"{int(ours['cut']):,} / {int(theirs['cut']):,}",
                int(ours["cut"]) / int(theirs["cut"]),
                f"{float(ours['imbalance']):.1%}",
                f"{precision(walk, OURS):.2f} / {precision(walk, THEIRS):.2f}",
                f"{own_time:.2f} / {their_time:.2f}",
            ]
        )
    return rows


def main() -> None:
    show(
        "Partitions: oddpath / gpmetis",
        ["graph, parts", "cut", "ratio", "our imbalance", "precision at 10", "seconds of partitioning"],
        [row for name, graph in graphs().items() for row in compare(name, *graph)],
    )
