"""Ingest of a star schema, beside one plain relation for each of its foreign keys, and with the schema inferred."""

from functools import partial
from pathlib import Path

from harness import PEERS, SCALE, WORK, gib, in_turns, oddpath, require, run, show

FACTS = round(10_000_000 * SCALE)
TYPES = ["customer", "product", "store"]


def counts(network: Path) -> dict[str, str]:
    return {row["name"]: row["count"] for row in oddpath("info", network, "--format", "csv").rows()}


def main() -> None:
    export, schema = WORK / f"star-{FACTS}", WORK / f"star-{FACTS}.yaml"
    if not export.exists():
        run("node", PEERS / "duckdb-star.js", FACTS, export)
    schema.unlink(missing_ok=True)
    oddpath("schema", export, "--out", schema)
    plain = ["ingest", export / "sales.csv", "--time", "time"]
    given, inferred, inference, *relations = in_turns(
        lambda: oddpath("ingest", export, "--schema", schema, "--out", WORK / "star-given"),
        lambda: oddpath("ingest", export, "--schema", "auto", "--out", WORK / "star-inferred"),
        lambda: oddpath("schema", export),
        *(
            partial(oddpath, *plain, "--edge", f"sale_id:sale,{kind}_id:{kind}", "--out", WORK / f"star-{kind}")
            for kind in TYPES
        ),
    )
    whole = counts(WORK / "star-given")
    require(whole == counts(WORK / "star-inferred"), "the inferred schema gives another network")
    for kind in TYPES:
        relation = "-".join(sorted(["sale", kind]))
        require(whole[relation] == counts(WORK / f"star-{kind}")[relation], f"the edges of {relation}")
    apart = sum(one.seconds for one in relations)
    show(
        f"A star schema with {FACTS:,} facts and three foreign keys",
        ["work", "seconds", "peak memory", "ratio"],
        [
            ["three plain relations, one after another", apart, gib(max(one.peak_bytes for one in relations)), ""],
            ["--schema FILE", given.seconds, gib(given), f"{given.seconds / apart:.2f} of those"],
            ["--schema auto", inferred.seconds, gib(inferred), f"{inferred.seconds / given.seconds:.2f} of the file's"],
            ["oddpath schema alone", inference.seconds, gib(inference), f"{inference.seconds / given.seconds:.2f}"],
        ],
    )
