"""Ingest of a generated MovieLens release of the 25M's size and layout, co-tagging included, beside DuckDB."""

from pathlib import Path

from harness import PEERS, SCALE, WORK, Run, gib, in_turns, oddpath, require, run, show, times


def duckdb(*words: object) -> Run:
    return run("node", PEERS / "duckdb-movielens.js", *words)


def release() -> Path:
    folder = WORK / f"movielens-{SCALE:g}"
    if not folder.exists():
        unfinished = WORK / "movielens-unfinished"
        duckdb("generate", SCALE, unfinished)
        unfinished.rename(folder)
    return folder


def main() -> None:
    folder, network, built = release(), WORK / "movielens-network", WORK / "movielens-duckdb"
    ours, theirs = in_turns(lambda: oddpath("ingest", folder, "--out", network), lambda: duckdb("build", folder, built))
    digest, other = (duckdb("digest", tables).figures() for tables in (network, built))
    require(digest == other, f"{digest} against {other}")
    ratings, tags, links = (digest[name][0] for name in ("rated", "tagged", "user-user"))
    show(
        f"Ingest of a generated MovieLens: {ratings:,} ratings, {tags:,} tags, {links:,} links of co-tagging",
        ["", "seconds", "peak memory", "ratio"],
        [
            ["oddpath", ours.seconds, gib(ours), ""],
            ["DuckDB", theirs.seconds, gib(theirs), f"{times(theirs.seconds, ours.seconds)} as long"],
        ],
    )
