"""Training in real runs on nl2bash, timed by the runs' own events, beside TRL and a hand-tuned loop."""

import json
import random
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory

from arguments import SHARED
from comparison import Reading, Side, compare
from confluent_kafka import Consumer
from own_platform import MODEL, Platform, create, events, running, upload
from programs import TUNED_MALLOC, peer

DATA = SHARED / "data/nl2bash"
# TRL would need a quarter of an hour for the epoch, so it gets a random 16 of its batches.
TRL_ROWS = 16 * 16
RL_STEPS, TRL_RL_STEPS = 9, 2


@contextmanager
def run_of(recipe: dict) -> Iterator[tuple[Platform, Iterator[dict]]]:
    with running() as platform, platform.gateway() as gateway:
        corpus = create(gateway, "corpora", file=upload(gateway, "pages", (DATA / "pages.jsonl").read_bytes()))
        file = upload(gateway, "questions", (DATA / "questions.jsonl").read_bytes())
        questions = create(gateway, "question-sets", corpus=corpus, file=file)
        yield platform, events(gateway, create(gateway, "runs", question_set=questions, model=MODEL, recipe=recipe))


def seconds_between(first: dict, last: dict) -> float:
    return (datetime.fromisoformat(last["at"]) - datetime.fromisoformat(first["at"])).total_seconds()


def trained_rows(platform: Platform) -> list[dict]:
    """What the run was trained on, as its topic has it."""
    settings = {"bootstrap.servers": platform.status["kafka"], "group.id": "bench", "auto.offset.reset": "earliest"}
    samples, size = {}, None
    with Consumer(settings) as consumer:
        consumer.subscribe(["training-samples"])
        while len(samples) != size:
            sample = json.loads(consumer.poll(60).value())
            samples[sample["position"]], size = sample["reply"], sample["batch"]["size"]
    return [
        {"prompt": reply["prompt"]["text"], "completion": reply["message"]["content"][0]["text"]}
        for _, reply in sorted(samples.items())
    ]


def write_rows(file: Path, rows: list[dict]) -> None:
    file.write_text("".join(json.dumps(row) + "\n" for row in rows))


def our_epoch(all_rows: Path, some_rows: Path) -> Reading:
    """It is timed from the end of its first step, as the peers are, and leaves its rows for them."""
    with run_of({"training": {"epochs": 1}}) as (platform, happenings):
        steps = []
        for event in happenings:
            if event["detail"]["type"] == "training_step":
                steps.append(event)
            elif event["detail"]["type"] == "stage_started" and steps:
                break
        tokens = steps[-1]["detail"]["trained_tokens"] - steps[0]["detail"]["trained_tokens"]
        reading = platform.reading(tokens / seconds_between(steps[0], steps[-1]))
        if not all_rows.exists():
            write_rows(all_rows, rows := trained_rows(platform))
            write_rows(some_rows, random.Random(0).sample(rows, TRL_ROWS))
        return reading


def compare_sft(rounds: int) -> None:
    with TemporaryDirectory() as folder:
        all_rows, some_rows = Path(folder, "all.jsonl"), Path(folder, "some.jsonl")
        peers = [
            Side("hand-tuned loop", lambda: peer("tuned_loop", MODEL, all_rows, **TUNED_MALLOC)),
            Side("TRL's SFTTrainer", lambda: peer("trl_sft", MODEL, some_rows), slow=True),
        ]
        rate = compare("tokens", [Side("Querysmith", lambda: our_epoch(all_rows, some_rows))], peers, rounds)
        at_peak = peer("matrix_peak", MODEL, all_rows, **TUNED_MALLOC).rate
    print(f"  at the peak rate of matrix products, {at_peak:,.0f} tokens a second; we reach {rate / at_peak:.0%}")


def our_rl_steps() -> Reading:
    stage = {"type": "rl", "steps": RL_STEPS, "questions": 16, "groups": 16, "samples": 8}
    with run_of({"stages": {"sft": None, "rl": stage}}) as (platform, happenings):
        steps = (event for event in happenings if event["detail"]["type"] == "reinforced")
        first, *rest = (next(steps) for _ in range(RL_STEPS))
        return platform.reading(len(rest) / seconds_between(first, rest[-1]))


def compare_rl(rounds: int) -> None:
    theirs = Side("TRL's GRPOTrainer", lambda: peer("trl_grpo", MODEL, DATA, TRL_RL_STEPS), slow=True)
    compare("steps", [Side("Querysmith", our_rl_steps)], [theirs], rounds)
