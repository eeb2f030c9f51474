"""Has the services write every kind of record, and keeps a few that between them show every field and type."""

import json
from collections.abc import Iterator
from pathlib import Path

import tiny_models
from confluent_kafka import Consumer, KafkaError, Producer
from local_platform import Json, Platform, eventually
from PIL import Image
from stored_things import MODEL, QUESTION, REPLY, Things, learn, start_openai_job

VISION_MODEL = "recorded-qwen3-vl"
OWN_KEY = b"sent-by-the-recorder"
KINDS = {"type", "action", "kind"}
BRIEF = ["--max-tokens", 4]


def provoke_the_rest(platform: Platform, things: Things) -> None:
    learn_from_page_images(platform, things)
    platform.command("evaluate", "--dataset", "helpdesk", "--model", MODEL, "--tag-mode", "--limit", 1, *BRIEF)
    platform.command("finetune", "merge", "--adapter-path", "sft/final", "--output-path", "merged")
    pause_a_preference_job(platform)
    fail_a_run(platform)
    platform.command("runs", "delete", things.learn_run)
    send_what_cannot_be_used(platform)


def learn_from_page_images(platform: Platform, things: Things) -> None:
    tiny_models.save("qwen3_vl", platform.home / "models" / VISION_MODEL)
    (platform.folder / "scans").mkdir()
    first, *others = [Image.new("RGB", (64, 64), "white") for _ in things.pages]
    first.save(platform.folder / "scans/manual.pdf", save_all=True, append_images=others)
    pages = [{**page, "file": "manual.pdf"} for page in things.pages]
    questions = [
        {**each, "answers": [["portal"]], "evidence": [{**each["evidence"][0], "document": "manual.pdf"}]}
        for each in things.questions
    ]
    recipe = {"policy": "tools", "agent": {"max_turns": 2, "top_k": 1, "max_tokens": 4}, "training": {"epochs": 1}}
    learn(platform, "scans", pages, questions, VISION_MODEL, recipe)


def pause_a_preference_job(platform: Platform) -> None:
    worse = {"role": "assistant", "content": "Nobody."}
    pair = {"input": {"messages": [QUESTION]}, "preferred_output": [REPLY], "non_preferred_output": [worse]}
    method = {"type": "dpo", "dpo": {"hyperparameters": {"n_epochs": 2}}}
    validation = platform.upload("fine-tune", [pair])
    job = "/v1/fine_tuning/jobs/" + start_openai_job(platform, pair, method=method, validation_file=validation)
    platform.post(f"{job}/pause")
    platform.post(f"{job}/resume")
    eventually(lambda: platform.get(job)["finished_at"])


def fail_a_run(platform: Platform) -> None:
    question_set = platform.get("/v1/question-sets")["first_id"]
    run = platform.post("/v1/runs", {"question_set": question_set, "model": "ckpt is no model's name"})["id"]
    eventually(lambda: platform.get(f"/v1/runs/{run}")["finished_at"])


def send_what_cannot_be_used(platform: Platform) -> None:
    """A query of pages that cannot exist is answered with a fault, and what is no record becomes a dead letter."""
    index = {"mode": "ranked", "pages": "no blob's key"}
    query = {"schema_version": 1, "id": "query_0", "run_id": "run_0", "index": index, "depth": 1}
    producer = Producer({"bootstrap.servers": platform.status["kafka"]})

    def was_answered() -> bool:
        producer.produce("queries", json.dumps({**query, "query": {"type": "text", "text": "otters"}}), OWN_KEY)
        producer.flush()
        return any(b'"type":"fault"' in value for value in read_topics(platform)["search-hits"])

    producer.produce("trajectories", "no JSON", OWN_KEY)
    eventually(was_answered)
    eventually(lambda: platform.get("/v1/dead-letters")["data"])


def read_topics(platform: Platform) -> dict[str, list[bytes]]:
    settings = {"group.id": "recorder", "enable.auto.commit": False, "auto.offset.reset": "earliest"}
    consumer = Consumer({"bootstrap.servers": platform.status["kafka"], "enable.partition.eof": True, **settings})
    topics = {name: topic for name, topic in consumer.list_topics().topics.items() if not name.startswith("__")}
    unread = {(name, partition) for name, topic in topics.items() for partition in topic.partitions}
    values: dict[str, list[bytes]] = {name: [] for name in topics}
    consumer.subscribe(list(topics))
    while unread:
        message = consumer.poll()
        if message.error() and message.error().code() == KafkaError._PARTITION_EOF:
            unread.discard((message.topic(), message.partition()))
        elif message.key() != OWN_KEY:
            values[message.topic()].append(message.value())
    consumer.close()
    return values


def keep_examples(platform: Platform, folder: Path) -> None:
    folder.mkdir(parents=True)
    for topic, values in read_topics(platform).items():
        (folder / f"{topic}.jsonl").write_bytes(b"".join(value + b"\n" for value in examples(values)))


def examples(values: list[bytes]) -> Iterator[bytes]:
    """From the shortest up, each that shows something new."""
    seen: set[str] = set()
    for value in sorted(values, key=len):
        shown = set(features(json.loads(value), ""))
        if not shown <= seen:
            seen |= shown
            yield value


def features(value: Json, field: str) -> Iterator[str]:
    """The fields that have a value, and what kind each object is, wherever in the record they lie."""
    if isinstance(value, list):
        for item in value:
            yield from features(item, field)
    elif isinstance(value, dict):
        for name, inner in value.items():
            if inner is not None:
                yield f"{field}.{value.get('type')}.{name}={inner if name in KINDS else ''}"
                yield from features(inner, name)
