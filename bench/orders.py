"""Ingest of a table of orders as CSV and as Parquet, beside DuckDB, and at ten times the size."""

import shutil
from pathlib import Path

from harness import PEERS, SCALE, WORK, Run, gib, in_turns, oddpath, require, run, show, times

ROWS = round(10_000_000 * SCALE)
COLUMNS = ["--edge", "customer,product", "--weight", "amount", "--time", "time"]


def duckdb(*words: object) -> Run:
    return run("node", PEERS / "duckdb-orders.js", *words)


def table(rows: int, ending: str) -> Path:
    path = WORK / f"orders-{rows}.{ending}"
    if not path.exists():
        duckdb("generate", rows, path)
    return path


def compare(ending: str) -> list[Run]:
    path, network, built = table(ROWS, ending), WORK / "orders-network", WORK / "orders-duckdb"
    runs = in_turns(lambda: oddpath("ingest", path, *COLUMNS, "--out", network), lambda: duckdb("build", path, built))
    ours, theirs = (duckdb("digest", folder).figures() for folder in (network, built))
    require(ours == theirs, f"{ours} against {theirs}")
    return runs


def tenfold() -> Run:
    path, network = table(10 * ROWS, "csv"), WORK / "orders-tenfold"
    try:
        return oddpath("ingest", path, *COLUMNS, "--out", network)
    finally:
        path.unlink()
        shutil.rmtree(network, ignore_errors=True)


def main() -> None:
    runs = {ending: compare(ending) for ending in ("csv", "parquet")}
    large = tenfold()
    growth = times(large.seconds, runs["csv"][0].seconds)
    show(
        f"Ingest of {ROWS:,} orders",
        ["input", "oddpath", "peak memory", "DuckDB", "peak memory", "ratio"],
        [
            *(
                [ending, ours.seconds, gib(ours), theirs.seconds, gib(theirs), times(theirs.seconds, ours.seconds)]
                for ending, (ours, theirs) in runs.items()
            ),
            ["csv, ten times the rows", large.seconds, gib(large), "", "", growth],
        ],
    )
