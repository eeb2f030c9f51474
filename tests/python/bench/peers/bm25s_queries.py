"""bm25s's rate of ranked queries. It is given all of them in one call, which is its fastest way."""

import argparse
from pathlib import Path

import bm25s
import Stemmer
from json_lines import read_rows
from query_rate import DEPTH, print_rate


def main(shared: Path, numba: bool) -> None:
    data = shared / "data/nl2bash"
    stemmer = Stemmer.Stemmer("english")

    def tokenize(texts: list[str]) -> bm25s.tokenization.Tokenized:
        return bm25s.tokenize(texts, stopwords="en", stemmer=stemmer, show_progress=False)

    retriever = bm25s.BM25(k1=1.2, b=0.75, backend="numba" if numba else "numpy")
    retriever.index(tokenize([page["text"] for page in read_rows(data / "pages.jsonl")]), show_progress=False)

    def search_all(texts: list[str]) -> bm25s.Results:
        # No threads means the calling one.
        return retriever.retrieve(tokenize(texts), k=DEPTH, n_threads=0, show_progress=False)

    print_rate(search_all, [row["question"] for row in read_rows(data / "questions.jsonl")])


if __name__ == "__main__":
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("shared", type=Path, help="the folder of shared data")
    arguments.add_argument("--numba", action="store_true", help="use the numba backend instead of the default")
    main(**vars(arguments.parse_args()))
