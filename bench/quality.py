"""How well each measure finds known outliers, beside degree, total weight and scikit-learn's detectors."""

import csv
import gzip
import os
import warnings
from dataclasses import dataclass, field
from pathlib import Path
from typing import Callable, Iterator

import customers
import numpy as np
from harness import WORK, oddpath, require, show
from scipy import sparse
from sklearn.ensemble import IsolationForest
from sklearn.metrics import average_precision_score, roc_auc_score
from sklearn.neighbors import LocalOutlierFactor

MEASURES = ["NETOUT", "PATHSIM", "COSSIM", "CONTRAST", "VOLUME", "LOCKSTEP"]
LABELLED = Path(os.environ.get("ODDPATH_REFERENCE", "")) / "labelled"

Quality = tuple[float, float]


@dataclass(frozen=True)
class Labelled:
    folder: Path
    # Its tables of features, whose first column holds the judged keys.
    tables: list[str]
    ingest: list[str]
    question: str
    # Which columns are the judged vertex and its feature; two pairs for a relation without direction.
    ends: list[tuple[int, int]] = field(default_factory=lambda: [(0, 1)])
    is_weighted: bool = False


def real_sets() -> dict[str, Labelled]:
    def pairs(name: str, row: str, column: str, is_weighted: bool) -> Labelled:
        options = ["--edge", f"{row},{column}", *(["--weight", "weight"] if is_weighted else [])]
        question = f"FIND OUTLIERS FROM {row} JUDGED BY {row}.{column}"
        return Labelled(LABELLED / name, [f"{row}-{column}"], options, question, is_weighted=is_weighted)

    def ratings(step: str, ends: tuple[int, int]) -> Labelled:
        options = ["--edge", "user,user2:user", "--relation", "rates"]
        question = f"FIND OUTLIERS FROM user JUDGED BY user.[{step}].user"
        return Labelled(LABELLED / "alpha", ["user-user"], options, question, [ends])

    papers = "FOR EACH profile AS g FIND OUTLIERS FROM g.paper JUDGED BY paper.author, paper.venue, paper.term"
    books = "FIND OUTLIERS FROM book JUDGED BY book.book"
    return {
        "aminer": Labelled(LABELLED / "aminer", ["paper-author", "paper-venue", "paper-term"], [], papers),
        "hdfs": pairs("hdfs", "block", "event", True),
        "weibo": pairs("weibo", "user", "hashtag", True),
        "alpha, given": ratings("rates", (0, 1)),
        "alpha, received": ratings("^rates", (1, 0)),
        "books": Labelled(LABELLED / "books", ["book-book"], ["--edge", "book,book2:book"], books, [(0, 1), (1, 0)]),
        "reddit": pairs("reddit", "user", "subreddit", False),
    }


def generated_set(kind: str, products_per_group: int) -> Labelled:
    folder = WORK / f"quality-{kind}-{products_per_group}"
    folder.mkdir(exist_ok=True)
    made = customers.generate(4000, products_per_group, kind)
    made.write(folder / "sales.csv")
    (folder / "sales.csv.gz").write_bytes(gzip.compress((folder / "sales.csv").read_bytes()))
    outliers = set(getattr(made, kind).tolist())
    lines = ["key,outlier", *(f"c{i},{int(i in outliers)}" for i in range(4000))]
    (folder / "truth.csv.gz").write_bytes(gzip.compress("\n".join(lines).encode()))
    question = "FIND OUTLIERS FROM customer JUDGED BY customer.product"
    return Labelled(folder, ["sales"], ["--edge", "customer,product", "--weight", "amount"], question, is_weighted=True)


def read(path: Path) -> list[list[str]]:
    with gzip.open(path, "rt", encoding="utf-8", newline="") as file:
        return list(csv.reader(file))[1:]


def questions(data: Labelled) -> Iterator[tuple[list[str], sparse.csr_matrix, dict[str, int]]]:
    """For each group: the keys that have links, their rows, and the labels."""
    links: dict[str, list[tuple[str, float]]] = {}
    for table in data.tables:
        for cells in read(data.folder / f"{table}.csv.gz"):
            for row, column in data.ends:
                weight = float(cells[2]) if data.is_weighted else 1.0
                links.setdefault(cells[row], []).append((f"{table} {cells[column]}", weight))
    groups: dict[tuple[str, ...], dict[str, int]] = {}
    for *group, key, label in read(data.folder / "truth.csv.gz"):
        groups.setdefault(tuple(group), {})[key] = int(label)
    for group, labels in groups.items():
        keys = [key for key in (labels if group else links) if key in links]
        ids: dict[str, int] = {}
        cells = [(w, i, ids.setdefault(name, len(ids))) for i, key in enumerate(keys) for name, w in links[key]]
        weights, rows, columns = zip(*cells)
        yield keys, sparse.csr_matrix((weights, (rows, columns))), labels


PEERS: dict[str, Callable[[sparse.csr_matrix], np.ndarray]] = {
    "total weight": lambda rows: rows.sum(axis=1).A1,
    "high degree": lambda rows: np.diff(rows.indptr),
    "low degree": lambda rows: -np.diff(rows.indptr),
    "IsolationForest": lambda rows: -IsolationForest(random_state=0).fit(rows).score_samples(rows),
    "LOF": lambda rows: -LocalOutlierFactor().fit(rows).negative_outlier_factor_,
    "LOF, cosine": lambda rows: -LocalOutlierFactor(metric="cosine").fit(rows).negative_outlier_factor_,
}


def quality(suspicions: dict[str, float], labels: dict[str, int]) -> Quality:
    truth, scores = zip(*((label, suspicions[key]) for key, label in labels.items() if key in suspicions))
    return average_precision_score(truth, scores), roc_auc_score(truth, scores)


def measure(data: Labelled) -> dict[str, str]:
    network, result = WORK / "quality-network", WORK / "quality.csv"
    source = data.folder / f"{data.tables[0]}.csv.gz" if data.ingest else data.folder
    oddpath("ingest", source, *data.ingest, "--out", network)
    groups = list(questions(data))
    figures: dict[str, Quality] = {}
    for name in MEASURES:
        oddpath("query", network, f"{data.question} USING {name} TOP ALL", "--out", result)
        with result.open(encoding="utf-8", newline="") as file:
            ours = {row["key"]: -float(row["score"]) for row in csv.DictReader(file) if row["score"]}
        figures[name] = tuple(np.mean([quality(ours, labels) for *_, labels in groups], axis=0))
    told = oddpath("evaluate", result, "--truth", data.folder / "truth.csv.gz", "--format", "csv").rows()
    values = {row["measure"]: float(row["value"]) for row in told}
    evaluated = (values["average precision"], values["ROC-AUC"])
    require(np.allclose(evaluated, figures[MEASURES[-1]]), f"evaluate gives {evaluated}, and scikit-learn does not")
    for name, detect in PEERS.items():
        found = [quality(dict(zip(keys, detect(rows))), labels) for keys, rows, labels in groups]
        figures[name] = tuple(np.mean(found, axis=0))
    figures["chance"] = tuple(np.mean([quality(dict.fromkeys(keys, 0), labels) for keys, _, labels in groups], axis=0))
    return {name: f"{precision:.2f} ({auc:.2f})" for name, (precision, auc) in figures.items()}


def compare(title: str, sets: dict[str, Labelled]) -> None:
    columns = [measure(data) for data in sets.values()]
    rows = [[name, *(column[name] for column in columns)] for name in columns[0]]
    show(f"{title}: average precision (ROC-AUC)", ["", *sets], rows)


def main() -> None:
    warnings.filterwarnings("ignore", message="n_neighbors")
    if LABELLED.is_dir():
        compare("Labelled data", real_sets())
    kinds = [("strays", 10), ("strays", 500), ("mixers", 500), ("rings", 500)]
    compare("Generated customers", {f"{kind}, {6 * size:,} items": generated_set(kind, size) for kind, size in kinds})
