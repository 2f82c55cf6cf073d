"""Length-2 paths and their visibilities, by SciPy's sparse products: scipy_index.py FOLDER PATH,..."""

import json
import sys
from functools import cache
from pathlib import Path

import numpy as np
from scipy import sparse


@cache
def from_papers(folder: Path, kind: str) -> sparse.csr_matrix:
    counts = json.loads((folder / "counts.json").read_text())
    papers, others = np.load(folder / f"{kind}.npy")
    return sparse.csr_matrix((np.ones(len(papers)), (papers, others)), shape=(counts["paper"], counts[kind]))


@cache
def to_papers(folder: Path, kind: str) -> sparse.csr_matrix:
    return from_papers(folder, kind).T.tocsr()


def build(folder: Path, path: str) -> int:
    first, _, last = path.split(".")
    product = to_papers(folder, first) @ from_papers(folder, last)
    squares = sparse.csr_matrix((product.data**2, product.indices, product.indptr), shape=product.shape)
    sparse.save_npz(folder / f"{path}.npz", product, compressed=False)
    np.save(folder / f"{path}.visibility.npy", squares @ np.ones(product.shape[1]))
    return product.nnz


if __name__ == "__main__":
    print(json.dumps({path: build(Path(sys.argv[1]), path) for path in sys.argv[2].split(",")}))
