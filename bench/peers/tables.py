"""The peers' own network: names as text, and edges as NumPy arrays."""

import json
import re
from array import array
from pathlib import Path
from typing import Iterable

import numpy as np

WORD = re.compile(r"[^\W_]+(?:[-.][^\W_]+)*")


class Bibliography:
    def __init__(self) -> None:
        self.papers: dict[str, int] = {}
        self.titles: list[str] = []
        self.years = array("i")
        self.ids: dict[str, dict[str, int]] = {"author": {}, "venue": {}, "term": {}}
        self.edges = {kind: (array("I"), array("I")) for kind in self.ids}
        self.citing = array("I")
        self.cited: list[str] = []

    def add(self, key: str, title: str, year: int, venue: str, authors: list[str], references: list[str]) -> None:
        if key in self.papers:
            return
        paper = self.papers[key] = len(self.papers)
        self.titles.append(title)
        self.years.append(year)
        self.link(paper, "author", dict.fromkeys(authors))
        self.link(paper, "term", dict.fromkeys(WORD.findall(title.lower())))
        if venue:
            self.link(paper, "venue", [venue])
        self.citing.extend([paper] * len(references))
        self.cited += references

    def link(self, paper: int, kind: str, names: Iterable[str]) -> None:
        ids = self.ids[kind]
        papers, others = self.edges[kind]
        found = [ids.setdefault(name, len(ids)) for name in names]
        papers.extend([paper] * len(found))
        others.extend(found)

    def save(self, folder: Path) -> None:
        """Writes the tables, and prints their sizes as `oddpath info` names them."""
        folder.mkdir(exist_ok=True)
        cited = np.array([self.papers.get(key, -1) for key in self.cited], dtype=np.int32)
        np.save(folder / "cites.npy", np.stack([np.asarray(self.citing)[cited >= 0], cited[cited >= 0]]))
        np.save(folder / "year.npy", np.asarray(self.years))
        for kind, names in {**self.ids, "paper": self.papers, "title": self.titles}.items():
            (folder / f"{kind}.txt").write_text("\n".join(names), encoding="utf-8")
        counts = {"paper": len(self.papers), "cites": int((cited >= 0).sum())}
        for kind, (papers, others) in self.edges.items():
            np.save(folder / f"{kind}.npy", np.stack([np.asarray(papers), np.asarray(others)]))
            counts[kind] = len(self.ids[kind])
            counts["-".join(sorted(["paper", kind]))] = len(papers)
        (folder / "counts.json").write_text(json.dumps(counts))
        print(json.dumps(counts))


def read_names(folder: Path, kind: str) -> list[str]:
    return (folder / f"{kind}.txt").read_text(encoding="utf-8").split("\n")
