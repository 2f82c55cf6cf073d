"""Ten times the NetOut paper's scale beside the scale itself: ingest, a selective index, and queries. One run each."""

import json
import shutil

from harness import SCALE, WORK, Run, gib, oddpath, require, show, times
from netout import QUERIES, TEMPLATES

FOLDER = WORK / "tenfold"
PAPERS, NETWORK, INDEX, RESULT = (FOLDER / name for name in ["papers.txt", "network", "index", "result.parquet"])
CHECKED = 20


def measure(scale: float) -> dict[str, Run]:
    oddpath("generate", "bibliography", "--scale", scale, "--out", PAPERS)
    runs = {"ingest": oddpath("ingest", PAPERS, "--out", NETWORK)}
    for template in TEMPLATES:
        queries = FOLDER / f"{template}.txt"
        oddpath("workload", NETWORK, "--template", template, "--count", QUERIES, "--out", queries)
        select = ["--selective", "--queries", queries, "--threshold", 0.0001]
        runs[f"selective index for {template}"] = oddpath("index", NETWORK, *select, "--out", INDEX)
        runs[f"queries of {template}"] = oddpath("query", NETWORK, "--file", queries, "--index", INDEX, "--out", RESULT)
        require(json.loads((FOLDER / "result.timing.json").read_text())["queries"] == QUERIES, "queries are missing")
        few = ["query", NETWORK, "\n".join(queries.read_text().splitlines()[:CHECKED]), "--format", "csv"]
        require(oddpath(*few, "--index", INDEX).output == oddpath(*few).output, "the index changes the rows")
    shutil.rmtree(FOLDER)
    return runs


def main() -> None:
    small, large = measure(SCALE), measure(10 * SCALE)
    show(
        f"Scale {SCALE:g} and scale {10 * SCALE:g}, whole process",
        ["", "seconds", "peak memory", "seconds at ten times", "peak memory", "growth"],
        [[name, a.seconds, gib(a), b.seconds, gib(b), times(b.seconds, a.seconds)]
         for (name, a), b in zip(small.items(), large.values())],
    )
