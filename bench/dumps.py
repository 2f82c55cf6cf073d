"""Ingest of a dblp.xml.gz of 7M records beside lxml, and of a JSON array of over 4 GB. Both are generated."""

import gzip
import json
from itertools import count, islice
from pathlib import Path
from typing import Iterator

import bibliography
from harness import SCALE, WORK, gib, in_turns, oddpath, peer, show, times
from ingest import require_same_counts

DBLP_RECORDS = round(7_000_000 * SCALE)
JSON_RECORDS = round(1_000_000 * SCALE)
ABSTRACT = json.dumps("We study a problem, and report what we found about it. " * 72)
ENTITIES = str.maketrans({"ë": "&euml;", "é": "&eacute;", "ö": "&ouml;"})


def papers() -> Iterator[tuple[str, str, list[str], str, str]]:
    """The generated bibliography again and again, each time with other keys and authors."""
    for copy in count():
        suffix = f" {copy:04}" if copy else ""
        for record in bibliography.dump().read_text(encoding="utf-8").split("\n\n")[:-1]:
            title, authors, year, venue, key = record.split("\n", 5)[:5]
            names = [name + suffix for name in authors[2:].split(",")]
            yield f"{copy}-{key[6:]}", title[2:], names, year[2:], venue[2:]


def write_dblp(path: Path) -> None:
    with gzip.open(path, "wt", compresslevel=1, encoding="ascii") as file:
        file.write('<?xml version="1.0" encoding="ISO-8859-1"?>\n<!DOCTYPE dblp SYSTEM "dblp.dtd">\n<dblp>\n')
        for key, title, authors, year, venue in islice(papers(), DBLP_RECORDS):
            names = "</author>\n<author>".join(authors)
            file.write(
                f'<inproceedings mdate="2020-01-01" key="conf/gen/{key}">\n'
                f"<author>{names if names.isascii() else names.translate(ENTITIES)}</author>\n<title>{title}</title>\n"
                f"<pages>1-12</pages>\n<year>{year}</year>\n<booktitle>{venue}</booktitle>\n"
                f"<ee>https://example.org/10.0000/{key}</ee>\n<crossref>conf/gen/{year}</crossref>\n"
                f"<url>db/conf/gen/gen{year}.html#{key}</url>\n</inproceedings>"
            )
        file.write("\n</dblp>\n")
    entities = "".join(f'<!ENTITY {name[1:-1]} "&#{code};">' for code, name in ENTITIES.items())
    path.with_name("dblp.dtd").write_text(entities)


def write_json(path: Path, abstract: str) -> None:
    with path.open("w", encoding="utf-8") as file:
        for at, (key, title, authors, year, venue) in enumerate(islice(papers(), JSON_RECORDS)):
            names = '"},{"name":"'.join(authors)
            file.write(
                f'{"," if at else "["}{{"id":"{key}","title":"{title}","authors":[{{"name":"{names}"}}],'
                f'"year":{year},"venue":{{"raw":"{venue}"}},"abstract":{abstract}}}\n'
            )
        file.write("]\n")


def compare_dblp() -> None:
    path = WORK / "dblp.xml.gz"
    write_dblp(path)
    ours, theirs = in_turns(
        lambda: oddpath("ingest", path, "--out", WORK / "ingested"),
        lambda: peer("parse_dblp", path, WORK / "parsed"),
        repeats=1,
    )
    require_same_counts(WORK / "ingested", theirs)
    show(
        f"Ingest of dblp.xml.gz, {DBLP_RECORDS:,} records (one run)",
        ["", "seconds", "peak memory", "ratio"],
        [
            ["oddpath", ours.seconds, gib(ours), ""],
            ["lxml iterparse", theirs.seconds, gib(theirs), f"{times(theirs.seconds, ours.seconds)} as long"],
        ],
    )


def compare_json() -> None:
    rows = []
    path = WORK / "papers.json"
    for name, abstract in [("with abstracts", ABSTRACT), ("without", '""')]:
        write_json(path, abstract)
        ours = oddpath("ingest", path, "--out", WORK / "ingested")
        rows.append([name, f"{path.stat().st_size / 1e9:.2f} GB", ours.seconds, gib(ours)])
    path.unlink()
    show(f"Ingest of a JSON array, {JSON_RECORDS:,} records (one run)", ["", "file", "seconds", "peak memory"], rows)


def main() -> None:
    compare_dblp()
    compare_json()
