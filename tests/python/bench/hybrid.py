"""Hybrid search: encoding pages beside sentence-transformers, a served search, and the graph of a large corpus."""

import base64
import json
import subprocess
import tempfile
import time
from datetime import datetime
from itertools import islice
from pathlib import Path
from statistics import median, quantiles

import httpx
from arguments import SHARED
from comparison import Reading, Side, compare
from own_platform import create, events, running, upload
from programs import TUNED_MALLOC, java, peer

ENCODER = "sentence-transformers/all-MiniLM-L6-v2"
TEXTS_PER_REQUEST = 32
EVERY_NTH_PAGE = 3
QUESTIONS_OF_THE_RUN = 100
# The JVMs compile a route only once it has been called some hundred times.
FIRST_SEARCHES, WARM_UP_SEARCHES, TIMED_SEARCHES = 200, 1000, 500
LARGE_CORPUS, WORDS_PER_PAGE, RECALL_QUESTIONS = 100_000, 8, 200
SOURCES = ["tatqa", "mmlongbench", "nl2bash"]


def rows(data: str, name: str) -> list[dict]:
    with (SHARED / "data" / data / f"{name}.jsonl").open() as lines:
        return [json.loads(line) for line in lines]


def embed(gateway: httpx.Client, texts: list[str]) -> bytes:
    """Their vectors end to end, in fp32."""
    vectors = []
    for start in range(0, len(texts), TEXTS_PER_REQUEST):
        body = {"model": ENCODER, "input": texts[start : start + TEXTS_PER_REQUEST], "encoding_format": "base64"}
        vectors += gateway.post("/v1/embeddings", json=body).raise_for_status().json()["data"]
    return b"".join(base64.b64decode(each["embedding"]) for each in vectors)


def compare_encoding(rounds: int) -> None:
    """Both read each page's first 256 tokens."""
    texts = [page["text"] for page in rows("nl2bash", "pages")[::EVERY_NTH_PAGE]]

    def ours() -> Reading:
        with running() as platform, platform.gateway() as gateway:
            embed(gateway, texts[:TEXTS_PER_REQUEST])
            start = time.perf_counter()
            embed(gateway, texts)
            return platform.reading(len(texts) / (time.perf_counter() - start))

    with tempfile.NamedTemporaryFile("w") as file:
        json.dump(texts, file)
        file.flush()
        peers = [
            Side("sentence-transformers", lambda: peer("encode", ENCODER, file.name)),
            Side("the same with tuned malloc", lambda: peer("encode", ENCODER, file.name, **TUNED_MALLOC)),
        ]
        compare("pages", [Side("Querysmith", ours)], peers, rounds)


def time_served_search() -> None:
    """Over all of TAT-QA's pages. The run is as short as can be, and its vector has a weight whatever it learns."""
    questions = rows("tatqa", "questions")
    few = [{**question, "split": None} for question in questions[:QUESTIONS_OF_THE_RUN]]
    recipe = {"training": {"epochs": 1}, "hybrid": {"epochs": 1, "vector_weights": [2]}}
    with running() as platform, platform.gateway() as gateway:
        pages = upload(gateway, "pages", (SHARED / "data/tatqa/pages.jsonl").read_bytes())
        corpus = create(gateway, "corpora", file=pages)
        labels = upload(gateway, "questions", "".join(json.dumps(each) + "\n" for each in few).encode())
        question_set = create(gateway, "question-sets", file=labels, corpus=corpus)
        run = create(gateway, "runs", question_set=question_set, search="hybrid", recipe=recipe)
        counts = [event for event in events(gateway, run) if event["detail"].get("unit") == "pages"]
        took = datetime.fromisoformat(counts[-1]["at"]) - datetime.fromisoformat(counts[0]["at"])
        done = counts[-1]["detail"]["done"] - counts[0]["detail"]["done"]
        print(f"  Covered {done / took.total_seconds():.1f} pages a second whole, in chunks")

        def milliseconds(question: dict) -> float:
            start = time.perf_counter()
            body = {"run": run, "question": question["question"], "system": "hybrid"}
            gateway.post("/v1/search", json=body).raise_for_status()
            return 1000 * (time.perf_counter() - start)

        times = [milliseconds(each) for each in questions[-WARM_UP_SEARCHES - TIMED_SEARCHES :]]
        first, warm = times[:FIRST_SEARCHES], times[WARM_UP_SEARCHES:]
        print(f"  A search takes {median(warm):.1f} ms at the median, and {quantiles(warm, n=100)[98]:.1f} ms at 99%")
        print(f"  The first {len(first)} took {median(first):.1f} ms at the median")


def measure_recall() -> None:
    """Real vectors, of short passages of the shared corpora and of their questions."""
    words = [word for data in SOURCES for page in rows(data, "pages") for word in page["text"].split()]
    passages = (" ".join(words[start : start + WORDS_PER_PAGE]) for start in range(0, len(words), WORDS_PER_PAGE))
    pages = list(islice(dict.fromkeys(passage.lower() for passage in passages), LARGE_CORPUS))
    questions = [each["question"] for data in SOURCES for each in rows(data, "questions")[:RECALL_QUESTIONS]]
    with tempfile.TemporaryDirectory() as folder:
        with running() as platform, platform.gateway() as gateway:
            vectors = embed(gateway, pages)
            Path(folder, "pages").write_bytes(vectors)
            Path(folder, "questions").write_bytes(embed(gateway, questions))
        command = java("libs/search", "io.querysmith.search.bench.RecallBenchmark", folder, len(vectors) // len(pages))
        subprocess.run([command[0], "--add-modules=jdk.incubator.vector", *map(str, command[1:])], check=True)
