"""The bipartite graphs that the benchmarks of walks and partitions share."""

import os
import random
from functools import cache
from pathlib import Path

import bibliography
from harness import SCALE, WORK, oddpath

# About 1.2M author-paper edges.
GRAPH_SCALE = 0.2 * SCALE
REFERENCE = os.environ.get("ODDPATH_REFERENCE")


@cache
def graphs() -> dict[str, tuple[Path, str]]:
    """Each graph's network and meta-path. The real ones need ODDPATH_REFERENCE."""
    found = {"generated": (bibliography.network(GRAPH_SCALE), "author.paper")}
    if REFERENCE:
        data = Path(REFERENCE) / "data"
        oddpath("ingest", data / "four-area", "--out", WORK / "four-area")
        oddpath("ingest", data / "imdb", "--types", "movie,actor", "--separator", "/", "--out", WORK / "imdb")
        found |= {"four-area": (WORK / "four-area", "author.paper"), "imdb": (WORK / "imdb", "actor.movie")}
    return found


def sample_rows(network: Path, path: str, count: int) -> Path:
    """A file with the keys of rows of degree 3 or more."""
    kind = path.split(".")[0]
    text = f"FIND OUTLIERS FROM {kind} WHERE COUNT({path}) >= 3 JUDGED BY {path} TOP ALL"
    keys = sorted(row["key"] for row in oddpath("query", network, text, "--format", "csv", "--raw").rows())
    file = WORK / "sources.txt"
    file.write_text("\n".join(random.Random(1).sample(keys, count)), encoding="utf-8")
    return file
