"""Searching in one process and on one thread, beside Whoosh and bm25s."""

from arguments import SHARED
from comparison import Side, compare
from programs import java, measured, peer


def ours(mode: str) -> Side:
    command = java("libs/search", "io.querysmith.search.bench.QueryBenchmark", mode, SHARED)
    return Side("Querysmith", lambda: measured(command))


def compare_strict(rounds: int) -> None:
    compare("queries", [ours("strict")], [Side("Whoosh", lambda: peer("whoosh_queries", SHARED))], rounds)


def compare_ranked(rounds: int) -> None:
    peers = [
        Side("bm25s", lambda: peer("bm25s_queries", SHARED)),
        Side("bm25s with numba", lambda: peer("bm25s_queries", SHARED, "--numba", NUMBA_NUM_THREADS="1")),
    ]
    compare("queries", [ours("ranked")], peers, rounds)
