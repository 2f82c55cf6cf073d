"""The generated bibliography that several benchmarks share, built once a run."""

from functools import cache
from pathlib import Path

from harness import SCALE, WORK, oddpath, peer


@cache
def dump(scale: float = SCALE) -> Path:
    path = WORK / f"papers-{scale:g}.txt"
    oddpath("generate", "bibliography", "--scale", scale, "--out", path)
    return path


@cache
def network(scale: float = SCALE) -> Path:
    path = WORK / f"network-{scale:g}"
    oddpath("ingest", dump(scale), "--out", path)
    return path


@cache
def peer_tables(scale: float = SCALE) -> Path:
    path = WORK / f"peer-{scale:g}"
    peer("parse_arnetminer", dump(scale), path)
    return path
