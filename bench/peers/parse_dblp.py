"""dblp.xml.gz by lxml's iterparse, into the same tables: parse_dblp.py FILE FOLDER"""

import gzip
import sys
from pathlib import Path

from lxml import etree
from tables import Bibliography

PAPERS = ("article", "inproceedings", "incollection", "book", "phdthesis", "mastersthesis", "data")


def parse(path: str) -> Bibliography:
    bibliography = Bibliography()
    with gzip.open(path) as file:
        for _, record in etree.iterparse(file, tag=PAPERS, load_dtd=True):
            title = venue = ""
            year = 0
            authors, references = [], []
            for field in record:
                tag = field.tag
                if tag == "author":
                    authors.append(field.text)
                elif tag == "title":
                    title = "".join(field.itertext()) if len(field) else field.text
                elif tag == "year":
                    year = int(field.text)
                elif tag in ("journal", "booktitle"):
                    venue = field.text
                elif tag == "cite":
                    references.append(field.text)
            bibliography.add(record.get("key"), title, year, venue, authors, references)
            record.clear()
            while record.getprevious() is not None:
                del record.getparent()[0]
    return bibliography


if __name__ == "__main__":
    parse(sys.argv[1]).save(Path(sys.argv[2]))
