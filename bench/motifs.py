"""Motif queries of growing size, and one of the paper's largest size beside its pairwise algorithm."""

import json
import math

import bibliography
from harness import PEERS, REPEATS, WORK, gib, median_of, oddpath, require, run, show, times

PROJECTED = WORK / "projected"
# Generated bibliographies whose queries have about 26,000, 250,000 and a million motifs.
SCALES = [0.0003, 0.0025, 0.01]
PAIRWISE_MOTIFS = 100


def statement() -> str:
    """Starts from the generator's first author, a co-author, and the commonest term."""
    both = 'author{"Teo Moruton"}.author INTERSECT term{"for"}.author'
    statement = f"FIND OUTLIERS IN {both} JUDGED BY author.term TOP 1"
    [coauthor] = oddpath("query", PROJECTED, statement, "--format", "csv").rows()
    return (
        f'FIND OUTLIER MOTIFS (a:author)-(b:author)-(t:term)-(a) FROM {{"Teo Moruton", "{coauthor["name"]}", "for"}} '
        "VIA author.term.author JUDGED BY author.term, term.author"
    )


def measure(text: str) -> dict[str, float]:
    whole = oddpath("query", PROJECTED, text, "--out", WORK / "motifs.parquet")
    timing = json.loads((WORK / "motifs.timing.json").read_text())
    seconds = {"query": timing["phases"]["execute"], "scoring": timing["work"]["scoring"]}
    return {**seconds, "motifs": timing["motifs"], "peak": whole.peak_bytes}


def pairwise_seconds(text: str) -> float:
    """The pairwise algorithm scores a sample against all motifs, and its time is scaled to all."""
    motifs = oddpath("query", PROJECTED, f"{text} TOP ALL", "--format", "json")
    (WORK / "motifs.json").write_text(motifs.output, encoding="utf-8")
    peer = run("node", PEERS / "pairwise-motifs.js", PROJECTED, WORK / "motifs.json", PAIRWISE_MOTIFS).figures()
    ours = motifs.figures()
    for at, score in peer["scores"]:
        require(math.isclose(score, ours[at]["score"]), f"{ours[at]} against {score}")
    return peer["seconds"] * len(ours) / PAIRWISE_MOTIFS


def main() -> None:
    rows = []
    for scale in SCALES:
        oddpath("project", bibliography.network(scale), "--through", "paper", "--out", PROJECTED)
        text = statement()
        ours = median_of([measure(text) for _ in range(REPEATS)])
        pairwise = pairwise_seconds(text) if scale == SCALES[0] else None
        rows.append(
            [
                f"{ours['motifs']:,.0f}",
                ours["query"],
                1e6 * ours["scoring"] / ours["motifs"],
                gib(ours["peak"]),
                gib(measure(f"{text} TOP ALL")["peak"]),
                f"{pairwise:.0f} s, {times(pairwise, ours['query'])} as long" if pairwise else "",
            ]
        )
    header = ["motifs", "seconds after loading", "µs of MOS a motif", "peak memory", "writing all", "pairwise"]
    show("Motif queries", header, rows)
