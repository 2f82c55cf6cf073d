"""Generated customers: groups of unequal size, heavy-tailed volumes, amounts of money, and planted outliers."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy import sparse

GROUP_SHARES = [0.7, 0.2, 0.07, 0.03]
RING_MEMBERS, RING_PRODUCTS, OWN_PURCHASES = 8, 14, 3


@dataclass(frozen=True)
class Customers:
    amounts: sparse.csr_matrix
    # They buy any product as readily as another.
    strays: np.ndarray
    # They buy from all groups alike.
    mixers: np.ndarray
    rings: np.ndarray

    def write(self, path: Path) -> None:
        edges = self.amounts.tocoo()
        with path.open("w") as file:
            file.write("customer,product,amount\n")
            file.writelines(map("c{},p{},{}\n".format, edges.row.tolist(), edges.col.tolist(), edges.data.tolist()))


def generate(count: int, products_per_group: int, planted: str = "") -> Customers:
    """`planted` names some of strays, mixers and rings: 1% each. A fifth of the others buy only the best-seller."""
    random = np.random.default_rng(7)
    common = len(GROUP_SHARES)
    products = (common + 2) * products_per_group
    some = count // 100 // RING_MEMBERS * RING_MEMBERS
    chosen = random.permutation(count)[:3 * some].reshape(3, some)
    strays, mixers, rings = (ids[:some * (kind in planted)] for kind, ids in zip(["strays", "mixers", "rings"], chosen))
    sizes = np.minimum(2000, np.ceil(random.lognormal(2, 1.1, count))).astype(int)
    is_casual = random.random(count) < 0.2
    is_casual[chosen] = False
    sizes[chosen] = np.maximum(sizes[chosen], 6)
    sizes[is_casual], sizes[rings] = 1, OWN_PURCHASES

    rows = np.repeat(np.arange(count), sizes)
    groups = np.where(random.random(len(rows)) < 0.15, common, random.choice(common, count, p=GROUP_SHARES)[rows])
    groups = np.where(np.isin(rows, mixers), random.integers(0, common, len(rows)), groups)
    popularity = 1 / np.arange(1, products_per_group + 1)
    columns = groups * products_per_group + random.choice(len(popularity), len(rows), p=popularity / popularity.sum())
    columns = np.where(np.isin(rows, strays), random.integers(0, products, len(rows)), columns)
    columns[is_casual[rows]] = common * products_per_group

    baskets = random.integers(0, common * products_per_group, (len(rings) // RING_MEMBERS, RING_PRODUCTS))
    rows = np.concatenate([rows, np.repeat(rings, RING_PRODUCTS)])
    columns = np.concatenate([columns, np.repeat(baskets, RING_MEMBERS, axis=0).ravel()])
    paid = random.lognormal(3, 1, products)[columns] * random.lognormal(0, 0.5, len(rows))
    amounts = sparse.csr_matrix((paid, (rows, columns)), shape=(count, products))
    amounts.data = np.ceil(100 * amounts.data) / 100
    return Customers(amounts, strays, mixers, rings)
