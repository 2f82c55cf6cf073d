"""COTILES on generated streams, on one dense thread, and its classifiers beside scikit-learn's."""

import json
from pathlib import Path

from graphs import REFERENCE
from harness import REPEATS, ROOT, SCALE, WORK, gib, median_of, oddpath, run, show
from peers.classifiers import f_scores

STREAM, NETWORK, SCORES = WORK / "stream.tsv", WORK / "stream", WORK / "scores.parquet"
THREAD_USERS = 1000


def measure() -> dict[str, float]:
    whole = oddpath("communities", NETWORK, "--only", "--out", SCORES)
    timing = json.loads((WORK / "scores.timing.json").read_text())
    seconds = {"execute": timing["phases"]["execute"], "process": whole.seconds}
    return {**seconds, "events": timing["events"], "rate": timing["eventsPerSecond"], "peak": whole.peak_bytes}


def follow(name: str, source: Path) -> list[object]:
    oddpath("ingest", source, "--out", NETWORK)
    ours = median_of([measure() for _ in range(REPEATS)])
    return [name, f"{ours['events']:,.0f}", ours["execute"], f"{ours['rate']:,.0f}", ours["process"], gib(ours["peak"])]


def write_dense_thread() -> None:
    """Each user answers all who came before, over three months, and then the thread expires."""
    with STREAM.open("w") as file:
        for user in range(THREAD_USERS):
            second = 1_300_000_000 + user * 90 * 86_400 // THREAD_USERS
            file.writelines(f"{user}\t{other}\t{second}\tfilm,tag{user % 40}\n" for other in range(user))
        file.write("0\t1\t1320000000\tlater\n")


def compare_classifiers(source: Path) -> None:
    oddpath("ingest", source, "--out", NETWORK)
    trials = oddpath("predict", NETWORK, "--show", "classifiers", "--format", "csv").rows()
    ours = {(row["features"], row["classifier"]): float(row["f_score"]) for row in trials if row["protocol"] == "paper"}
    gaps: dict[str, list[float]] = {}
    for split in run("node", ROOT / "bench" / "peers" / "splits.js", NETWORK).figures():
        for name, theirs in f_scores(split).items():
            gaps.setdefault(name, []).append(ours[split["features"], name] - theirs)
    show(
        f"Our F-score less scikit-learn's, over ten sets of features on {source.name}",
        ["classifier", "lowest", "highest"],
        [[name, f"{min(gap):+.3f}", f"{max(gap):+.3f}"] for name, gap in gaps.items()],
    )


def main() -> None:
    rows = []
    for scale in [10 * SCALE, SCALE]:
        oddpath("generate", "stream", "--scale", scale, "--out", STREAM)
        rows.insert(0, follow(f"generated, scale {scale:g}", STREAM))
    measured = oddpath("evaluate", SCORES, "--truth", WORK / "stream.outliers.csv", "--format", "csv").rows()
    write_dense_thread()
    rows.append(follow(f"one thread of {THREAD_USERS:,} users", STREAM))
    if REFERENCE:
        rows.append(follow("stats.tsv", Path(REFERENCE) / "data" / "stream" / "stats.tsv"))
    header = ["stream", "events", "seconds with scoring", "events a second", "seconds of whole process", "peak memory"]
    show("COTILES at a ttl of 60 days and a window of 30", header, rows)
    show("Planted outliers", list(measured[0]), [[cell[:24] for cell in row.values()] for row in measured[2:]])
    if REFERENCE:
        compare_classifiers(Path(REFERENCE) / "data" / "stackexchange" / "dba-meta-2024")
