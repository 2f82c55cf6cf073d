"""CONTRAST's formula on a stored CSR matrix: scipy_contrast.py FOLDER. Prints its seconds and its top rows.

It is spared a parser, and the hashing of keys: the sample from which groups grow is handed to it.
"""

import json
import sys
import time
from pathlib import Path

import numpy as np
from scipy import sparse

GROUPS, TOP = 16, 100


def centres_from(sample: sparse.csr_matrix) -> np.ndarray:
    sums, squares, founded = np.zeros((sample.shape[1], GROUPS)), np.full(GROUPS, 1e-300), 0
    for start, end in zip(sample.indptr, sample.indptr[1:]):
        columns, values = sample.indices[start:end], sample.data[start:end]
        products = values @ sums[columns]
        cosines = products / np.sqrt(squares)
        group = cosines.argmax()
        if founded < GROUPS - 1 and cosines[group] < 0.9:
            group, founded = founded, founded + 1
        elif cosines[group] == 0:
            continue
        sums[columns, group] += values
        squares[group] += 2 * products[group] + 1
    return sums / np.sqrt(squares)


def contrast(rows: sparse.csr_matrix, sample: np.ndarray) -> np.ndarray:
    count, width = rows.shape
    starts, everyone = rows.indptr[:-1], np.arange(count)
    roots = np.sqrt(rows.data)
    evidence = np.add.reduceat(roots, starts) / roots.mean()
    rows.data = roots / np.sqrt(np.maximum(1, np.bincount(rows.indices, minlength=width)))[rows.indices]
    rows.data /= np.repeat(np.sqrt(np.add.reduceat(rows.data**2, starts)), np.diff(rows.indptr))

    cosines = rows @ centres_from(rows[sample])
    homes = cosines.argmax(axis=1)
    homes[cosines[everyone, homes] == 0] = GROUPS - 1
    sizes = np.bincount(homes, minlength=GROUPS)
    cells = rows.indices * GROUPS + np.repeat(homes, np.diff(rows.indptr))
    means = rows @ (np.bincount(cells, rows.data, width * GROUPS).reshape(width, GROUPS) / np.maximum(1, sizes))
    means[everyone, homes] = (means[everyone, homes] * sizes[homes] - 1) / np.maximum(1, sizes[homes] - 1)

    # Most rows have their peers after two or three groups, so this beats a sort.
    peers = max(20, count / 10)
    likeness, wanted, open_rows = np.zeros(count), np.full(count, float(peers)), everyone
    while len(open_rows) > 0:
        groups = means.argmax(axis=1)
        places = np.arange(len(groups))
        best = means[places, groups]
        taken = np.minimum(wanted, sizes[groups] - (groups == homes[open_rows]))
        likeness[open_rows] += taken * best / peers
        means[places, groups] = 0
        is_open = (wanted > taken) & (best > 0)
        open_rows, wanted, means = open_rows[is_open], (wanted - taken)[is_open], means[is_open]
    floor, middle = likeness.mean() / 10, (count - 1) // 2
    levels = np.log((likeness + floor) / (np.partition(likeness, middle)[middle] + floor))
    return levels * evidence / (evidence + max(1.5, 0.6 * evidence.mean()))


def main(folder: Path) -> None:
    rows, sample = sparse.load_npz(folder / "amounts.npz"), np.load(folder / "sample.npy")
    started = time.perf_counter()
    scores = contrast(rows, sample)
    top = np.argpartition(scores, TOP)[:TOP]
    found = {f"c{row}": scores[row] for row in top[np.argsort(scores[top])]}
    print(json.dumps({"query": time.perf_counter() - started, "top": found}))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
