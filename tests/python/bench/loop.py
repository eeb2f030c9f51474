"""Sends questions round the loop without a model, on a platform of its own."""

import json
import random
import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, product

import httpx
from own_platform import Platform, create, events, megabytes, running, upload

SMALL, LARGE = 10_000, 100_000
PAGES = 2_000
HELD_OUT = 50
HEAP = "256m"
SERVICES = ["GATEWAY", "ROLLOUT", "SEARCH", "SCORING", "DATASET", "EVAL"]

SYLLABLES = [first + second for first, second in product("bdfgklmnprtvz", "aiou")]
WORDS = ["".join(parts) for parts in product(SYLLABLES, repeat=3)][::7]
ZIPF = list(accumulate(1 / rank for rank in range(1, len(WORDS) + 1)))


def as_lines(rows: list[dict]) -> bytes:
    return "".join(json.dumps(row) + "\n" for row in rows).encode()


def make_corpus(gateway: httpx.Client, pages: list[list[str]]) -> str:
    rows = [
        {"file": f"document-{number}", "page_number": 1, "total_pages": 1, "text": " ".join(words)}
        for number, words in enumerate(pages)
    ]
    return create(gateway, "corpora", file=upload(gateway, "pages", as_lines(rows)))


def make_questions(gateway: httpx.Client, corpus: str, pages: list[list[str]], count: int) -> str:
    """A question is eight words of its page. Common ones are among them, so every search has its 100 hits."""
    splits = count * ["train"] + HELD_OUT * ["dev", "test"]
    rows = [
        {
            "id": f"q{number}",
            "question": " ".join(random.sample(pages[number % PAGES], 8)),
            "evidence": [{"document": f"document-{number % PAGES}", "page": 1}],
            "split": split,
        }
        for number, split in enumerate(splits)
    ]
    return create(gateway, "question-sets", corpus=corpus, file=upload(gateway, "questions", as_lines(rows)))


def topic_bytes(platform: Platform) -> Counter:
    sizes = Counter()
    for segment in platform.home.glob("kafka/[a-z]*/*.log"):
        sizes[segment.parent.name.rpartition("-")[0]] += segment.stat().st_size
    return sizes


@dataclass(frozen=True)
class Round:
    count: int
    seconds: float
    cpu: Counter
    written: Counter
    memory: list[dict[str, int]]

    def milliseconds(self, process: str | None) -> float:
        """Of CPU for one question, in one process or in all."""
        return 1000 * (self.cpu[process] if process else self.cpu.total()) / self.count


def searched_questions(gateway: httpx.Client, run: str) -> Iterator[str]:
    for event in events(gateway, run):
        if event["detail"]["type"] == "searched":
            yield event["detail"]["scored"]["trajectory"]["task"]["question_id"]


def go_round(platform: Platform, gateway: httpx.Client, questions: str, count: int) -> Round:
    """It lasts until the client has every trajectory, and the run's end."""
    print(f"  {count:,} questions, seconds after each fifth:", end="", flush=True)
    answered, memory = set(), []
    cpu, written, start = platform.cpu_seconds(), topic_bytes(platform), time.perf_counter()
    run = create(gateway, "baseline", question_set=questions)
    for question in searched_questions(gateway, run):
        if question in answered:
            raise RuntimeError(f"{question} came twice")
        answered.add(question)
        if len(answered) % (count // 5) == 0:
            memory.append({name: megabytes(each, "VmRSS") for name, each in platform.processes().items()})
            print(f" {time.perf_counter() - start:.1f}", end="", flush=True)
    took = time.perf_counter() - start
    state = gateway.get(f"/v1/runs/{run}").json()
    if state["status"] != "succeeded" or len(answered) != count:
        raise RuntimeError(f"{len(answered)} of {count} came back from {state}")
    print(f"; ended after {took:.1f}, at {count / took:.0f} a second", flush=True)
    return Round(count, took, platform.cpu_seconds() - cpu, topic_bytes(platform) - written, memory)


def measure(platform: Platform, gateway: httpx.Client) -> None:
    random.seed(0)
    pages = [random.choices(WORDS, cum_weights=ZIPF, k=200) for _ in range(PAGES)]
    corpus = make_corpus(gateway, pages)
    sets = {count: make_questions(gateway, corpus, pages, count) for count in (SMALL, LARGE)}
    # The first warms the JVMs up. The large one lies between two small ones, since a machine's speed drifts.
    _, before, large, after = (go_round(platform, gateway, sets[n], n) for n in (SMALL, SMALL, LARGE, SMALL))

    ratios = (large.seconds / small.seconds for small in (before, after))
    print("  the large run took {:.1f} times as long as the one before, and {:.1f} times the one after".format(*ratios))
    print(f"  ms of CPU for a question in those three, and resident MB after each fifth, with heaps of {HEAP}:")
    for name in [*platform.processes(), None]:
        costs = (f"{each.milliseconds(name):5.2f}" for each in (before, large, after))
        sizes = (f"{reading[name] if name else sum(reading.values()):5}" for reading in large.memory)
        print(f"    {name or 'all':16}", *costs, " ", *sizes)
    print("  bytes on the broker's disk for a question:")
    for topic, size in large.written.most_common():
        print(f"    {topic:20} {size // LARGE:5}")


def main() -> None:
    heaps = {f"QUERYSMITH_HEAP_{service}": HEAP for service in SERVICES}
    with running(**heaps) as platform, platform.gateway() as gateway:
        measure(platform, gateway)
