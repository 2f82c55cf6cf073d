"""A plain parser of ArnetMiner text: parse_arnetminer.py FILE FOLDER"""

import sys
from pathlib import Path

from tables import Bibliography


def parse(path: str) -> Bibliography:
    bibliography = Bibliography()
    key = title = venue = ""
    year = 0
    authors: list[str] = []
    references: list[str] = []
    with open(path, encoding="utf-8") as lines:
        for line in lines:
            tag = line[:2]
            if tag == "#%":
                references.append(line[2:-1])
            elif tag == "#*":
                title = line[2:-1]
            elif tag == "#@":
                authors = line[2:-1].split(",")
            elif tag == "#t":
                year = int(line[2:])
            elif tag == "#c":
                venue = line[2:-1]
            elif tag == "#i":
                key = line[6:-1]
            elif tag == "\n" and key:
                bibliography.add(key, title, year, venue, authors, references)
                key, references = "", []
    return bibliography


if __name__ == "__main__":
    parse(sys.argv[1]).save(Path(sys.argv[2]))
