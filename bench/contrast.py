"""CONTRAST beside NetOut and beside SciPy, and LOCKSTEP beside exact neighbours, on a million generated customers."""

import json
import math
import re
from pathlib import Path

import bibliography
import customers
import netout
import numpy as np
from harness import REPEATS, ROOT, SCALE, WORK, gib, median_of, oddpath, peer, read_rows, require, run, show, times
from scipy import sparse

CUSTOMERS = round(1_000_000 * SCALE)
FOLDER = WORK / "customers"
NETWORK = FOLDER / "network"
CHECKED_ROWS = 200


def statement(measure: str, top: object) -> str:
    return f"FIND OUTLIERS FROM customer JUDGED BY customer.product USING {measure} TOP {top}"


def hash_of(key: str) -> int:
    """As CONTRAST orders its sample."""
    value = 0x811C9DC5
    for byte in key.encode():
        value = (value ^ byte) * 0x01000193 % 2**32
    return (value ^ value >> 15) * 0x9E3779B1 % 2**32


def prepare() -> customers.Customers:
    FOLDER.mkdir(exist_ok=True)
    made, table = customers.generate(CUSTOMERS, max(100, CUSTOMERS // 60), "strays rings"), FOLDER / "sales.csv"
    made.write(table)
    oddpath("ingest", table, "--edge", "customer,product", "--weight", "amount", "--out", NETWORK)
    table.unlink()
    sparse.save_npz(FOLDER / "amounts.npz", made.amounts, compressed=False)
    hashes = np.array([hash_of(f"c{row}") for row in range(CUSTOMERS)])
    np.save(FOLDER / "sample.npy", np.argsort(hashes, kind="stable")[:(hashes < 2**32 * 1024 / CUSTOMERS).sum()])
    return made


def time_ours(network: Path, *words: object) -> dict[str, float]:
    whole = oddpath("query", network, *words, "--out", FOLDER / "ours.csv")
    phases = json.loads((FOLDER / "ours.timing.json").read_text())["phases"]
    return {"query": phases["plan"] + phases["execute"], "process": whole.seconds, "peak": whole.peak_bytes}


def compare_large(entries: int) -> None:
    ours = oddpath("query", NETWORK, statement("CONTRAST", 100), "--format", "csv").rows()
    theirs = peer("scipy_contrast", FOLDER).figures()["top"]
    for row, score in zip(ours, theirs.values(), strict=True):
        at_rank_and_key = (score, theirs.get(row["key"], list(theirs.values())[-1]))
        is_same = all(math.isclose(float(row["score"]), one, abs_tol=1e-8) for one in at_rank_and_key)
        require(is_same, f"{row} against {score}")
    contenders = {
        "CONTRAST": lambda: time_ours(NETWORK, statement("CONTRAST", 100)),
        "CONTRAST, one thread": lambda: time_ours(NETWORK, statement("CONTRAST", 100), "--threads", 1),
        "CONTRAST in SciPy": lambda: netout.time_peer(peer("scipy_contrast", FOLDER)),
        "NETOUT": lambda: time_ours(NETWORK, statement("NETOUT", 100)),
        "VOLUME": lambda: time_ours(NETWORK, statement("VOLUME", 100)),
    }
    rounds = [[contender() for contender in contenders.values()] for _ in range(REPEATS)]
    medians = [median_of(measurements) for measurements in zip(*rounds)]
    show(
        f"One statement on {CUSTOMERS:,} customers with {entries:,} entries",
        ["", "query time", "to CONTRAST's", "whole process", "to CONTRAST's", "peak memory"],
        [
            [name, *(cell for key in ("query", "process") for cell in (one[key], times(one[key], medians[0][key]))),
             gib(one["peak"])]
            for name, one in zip(contenders, medians)
        ],
    )


def compare_batches() -> None:
    network, index, changed = bibliography.network(), FOLDER / "index", FOLDER / "queries.txt"
    oddpath("index", network, "--full", "--paths", netout.PATHS, "--out", index)
    rows = []
    for template in netout.TEMPLATES:
        queries = netout.workload(template)
        changed.write_text(re.sub(r"TOP \d+;$", r"USING CONTRAST \g<0>", queries.read_text(), flags=re.M))
        require(changed.read_text().count("USING CONTRAST") == netout.QUERIES, "the statements do not use CONTRAST")
        rounds = [[time_ours(network, "--file", file, "--index", index) for file in (changed, queries)]
                  for _ in range(REPEATS)]
        ours, plain = (median_of(measurements) for measurements in zip(*rounds))
        cells = ((ours[key], plain[key], times(ours[key], plain[key])) for key in ("query", "process"))
        rows.append([template, *(cell for three in cells for cell in three)])
    show(
        f"{netout.QUERIES:,} statements a set on the bibliography, with the full index: seconds",
        ["set", "CONTRAST, query time", "NETOUT", "ratio", "CONTRAST, whole process", "NETOUT", "ratio"],
        rows,
    )


def exact_lockstep(amounts: sparse.csr_matrix, chosen: np.ndarray) -> list[np.ndarray]:
    """For each chosen row, its 10 highest likenesses above 0, among all rows."""
    has = amounts.sign()
    holders = np.bincount(has.indices, minlength=has.shape[1])
    luck = math.log(has.shape[0] + 1)
    weights = luck - np.log(np.maximum(1, holders))
    norms = np.sqrt(has @ weights)
    found = []
    for row in chosen:
        own = has[row].toarray().ravel()
        surprise = weights * (own - np.minimum(1, own.sum() * holders / has.nnz))
        likeness = (has @ surprise - luck) / (norms * norms[row])
        likeness[row] = 0
        found.append(np.sort(likeness[likeness > 0])[::-1][:10])
    return found


def recalls(exact: list[np.ndarray], chosen: np.ndarray) -> list[str]:
    """Partners are matched by their likeness, so that one of several tied rows is as good as another."""
    listed = ", ".join(f'"c{row}"' for row in chosen)
    text = statement("LOCKSTEP", 1).replace("FROM customer", f"FROM customer{{{listed}}} COMPARED TO customer")
    found = run("node", ROOT / "bench" / "peers" / "partners.js", NETWORK, text).figures()
    shares = []
    for least in (0, 0.25):
        wanted = [likenesses[likenesses >= least] for likenesses in exact]
        hits = sum(
            min(len(best), sum(likeness > best[-1] - 1e-6 for likeness in found[f"c{row}"]))
            for row, best in zip(chosen, wanted) if len(best) > 0
        )
        total = sum(map(len, wanted))
        shares.append(f"{hits / max(1, total):.1%} of {total:,}")
    return shares


def measure_lockstep(made: customers.Customers) -> None:
    timed = median_of([time_ours(NETWORK, statement("LOCKSTEP", "ALL")) for _ in range(REPEATS)])
    ranked = read_rows(FOLDER / "ours.csv")
    scores = {int(row["key"][1:]): float(row["score"]) for row in ranked}
    first = np.isin(list(scores)[:len(made.rings)], made.rings).mean()
    random = np.random.default_rng(1)
    rows = []
    for name, among in [("ring members", made.rings), ("any customers", np.arange(CUSTOMERS))]:
        chosen = random.permutation(among)[:CHECKED_ROWS]
        exact = exact_lockstep(made.amounts, chosen)
        best = np.array([-(likenesses**2).sum() / 10 for likenesses in exact])
        ours = np.array([scores[row] for row in chosen])
        require(bool((ours >= best - 1e-6).all()), "a score is lower than the exact one")
        rows.append([name, *recalls(exact, chosen), f"{ours.sum() / best.sum():.1%}"])
    show(
        f"LOCKSTEP on {CUSTOMERS:,} customers: {timed['process']:.1f} s in all, {gib(timed['peak'])}; "
        f"{first:.1%} of the first {len(made.rings):,} rows are ring members",
        [f"{CHECKED_ROWS} of", "recall of the 10 nearest", "of those with likeness 0.25 or more", "of the exact score"],
        rows,
    )


def main() -> None:
    made = prepare()
    compare_large(made.amounts.nnz)
    measure_lockstep(made)
    compare_batches()
