"""Whoosh's rate of strict queries, with one segment in memory and one searcher and parser for all queries."""

import argparse
from pathlib import Path

from json_lines import read_rows
from query_rate import DEPTH, print_rate
from whoosh.fields import ID, NUMERIC, TEXT, Schema
from whoosh.filedb.filestore import RamStorage
from whoosh.index import Index
from whoosh.qparser import QueryParser

SCHEMA = Schema(file=ID(stored=True), page_number=NUMERIC(stored=True), total_pages=NUMERIC(stored=True), text=TEXT)


def build_index(pages: list[dict]) -> Index:
    index = RamStorage().create_index(SCHEMA)
    with index.writer() as writer:
        for page in pages:
            writer.add_document(**{name: page[name] for name in SCHEMA.names()})
    return index


def main(shared: Path) -> None:
    queries = [row["query"] for row in read_rows(shared / "golden/whoosh/queries.jsonl") if "error" not in row]
    parser = QueryParser("text", SCHEMA)
    with build_index(read_rows(shared / "data/tatqa/pages.jsonl")).searcher() as searcher:

        def search_all(texts: list[str]) -> list[list[dict]]:
            return [[hit.fields() for hit in searcher.search(parser.parse(text), limit=DEPTH)] for text in texts]

        print_rate(search_all, queries)


if __name__ == "__main__":
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("shared", type=Path, help="the folder of shared data")
    main(**vars(arguments.parse_args()))
