"""NetOut over precomputed CSR matrices and visibilities: scipy_netout.py FOLDER TEMPLATE QUERIES OUT.csv

It is spared a parser and Parquet: it takes the name from between each line's quotes, and writes CSV.
"""

import csv
import json
import sys
import time
from pathlib import Path

import numpy as np
from scipy import sparse
from tables import read_names

# The type of the candidates, and the feature path.
TEMPLATES = {
    "q1": ("author", "author.paper.venue"),
    "q2": ("venue", "venue.paper.term"),
    "q3": ("term", "term.paper.venue"),
}
TOP = 10


def main(folder: Path, template: str, queries: Path, out: Path) -> None:
    kind, feature_path = TEMPLATES[template]
    sets = sparse.load_npz(folder / f"author.paper.{kind}.npz")
    features = sparse.load_npz(folder / f"{feature_path}.npz")
    visibilities = np.load(folder / f"{feature_path}.visibility.npy")
    authors = read_names(folder, "author")
    names = authors if kind == "author" else read_names(folder, kind)
    ids = dict(zip(authors, range(len(authors))))
    lines = queries.read_text(encoding="utf-8").splitlines()

    started = time.perf_counter()
    result = []
    for query, line in enumerate(lines, 1):
        author = ids[line.split('"')[1]]
        candidates = sets.indices[sets.indptr[author]:sets.indptr[author + 1]]
        rows = features[candidates]
        scores = rows @ (rows.T @ np.ones(len(candidates))) / visibilities[candidates]
        best = np.argsort(scores)[:TOP]
        ranked = zip(candidates[best].tolist(), scores[best].tolist())
        result += [(query, rank, names[vertex], score) for rank, (vertex, score) in enumerate(ranked, 1)]
    seconds = time.perf_counter() - started

    with out.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([("query", "rank", "name", "score"), *result])
    print(json.dumps({"query": seconds}))


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2], Path(sys.argv[3]), Path(sys.argv[4]))
