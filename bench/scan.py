"""A scan of a generated shop export beside its ingest, at a million rows and at ten million."""

from pathlib import Path

from harness import REPEATS, SCALE, WORK, gib, in_turns, oddpath, read_rows, require, show, times

SEED = 1
ROWS_AT_SCALE_1 = 58_000


def export(rows: float) -> Path:
    path = WORK / f"shop-{rows:.0f}" / "orders.csv"
    if not path.exists():
        oddpath("generate", "shop", "--scale", rows / ROWS_AT_SCALE_1, "--seed", SEED, "--out", path)
    return path


def measure(rows: float, repeats: int) -> list[object]:
    path = export(rows)
    scan, ingest = in_turns(
        lambda: oddpath("scan", path, "--format", "csv"),
        lambda: oddpath("ingest", path, "--schema", "auto", "--out", WORK / "shop-network"),
        repeats=repeats,
    )
    planted = [row["key"] for row in read_rows(path.with_suffix(".outliers.csv"))]
    named = sum(key in scan.output for key in planted)
    require(2 * named > len(planted), f"the scan names {named} of {len(planted)} planted customers")
    with path.open(encoding="utf-8") as file:
        count = sum(1 for _ in file) - 1
    ratio = times(scan.seconds, ingest.seconds)
    found = f"{named} of {len(planted)}"
    return [f"{count:,}", scan.seconds, gib(scan), ingest.seconds, ratio, found, len(scan.rows())]


def main() -> None:
    show(
        "Scan of a shop's export",
        ["rows", "scan", "peak memory", "ingest", "ratio", "planted ones named", "findings"],
        [measure(1_000_000 * SCALE, REPEATS), measure(10_000_000 * SCALE, 1)],
    )
