"""Reads Querysmith's scored trajectories to the end of their topic, and prints a JSON line for each batch's systems.

    pip install -r requirements.txt
    python scores.py BROKER [--run RUN] [--config FILE]

FILE has one librdkafka setting a line, such as security.protocol=SASL_SSL.
"""

import argparse
import json
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from statistics import fmean
from typing import Any

from confluent_kafka import OFFSET_BEGINNING, Consumer, KafkaError, KafkaException, TopicPartition

TOPIC = "scored-trajectories"
PATIENCE_SECONDS = 30

Record = dict[str, Any]


def read_settings(file: Path) -> dict[str, str]:
    lines = [line.strip() for line in file.read_text().splitlines()]
    pairs = [line.partition("=") for line in lines if line and not line.startswith("#")]
    return {name.strip(): value.strip() for name, _, value in pairs}


def values(consumer: Consumer) -> Iterator[bytes]:
    """It joins no group and commits nothing, so the services do not notice it."""
    unread = set(consumer.list_topics(TOPIC, PATIENCE_SECONDS).topics[TOPIC].partitions)
    if not unread:
        sys.exit(f"The broker has no topic {TOPIC}, or this user may not read it.")
    consumer.assign([TopicPartition(TOPIC, partition, OFFSET_BEGINNING) for partition in unread])
    while unread:
        message = consumer.poll(PATIENCE_SECONDS)
        if message is None:
            sys.exit("The broker has stopped answering.")
        if not message.error():
            yield message.value()
        elif message.error().code() == KafkaError._PARTITION_EOF:
            unread.discard(message.partition())
        else:
            raise KafkaException(message.error())


def rewards(consumer: Consumer) -> dict[tuple[str, str, str], dict[str, float]]:
    """By run, purpose and system, and then by id, so that a record which was delivered twice counts once."""
    groups: dict[tuple[str, str, str], dict[str, float]] = defaultdict(dict)
    for value in values(consumer):
        try:
            record: Record = json.loads(value)
            task = record["trajectory"]["task"]
            group = task["batch"]["run_id"], task["batch"]["purpose"]["type"], task["system"]
            groups[group][record["id"]] = record["reward"]
        except (ValueError, KeyError, TypeError):
            print("Passed over a record that cannot be read.", file=sys.stderr)
    return groups


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("broker", help="host:port, as 'querysmith status' gives it")
    parser.add_argument("--run", help="only this run")
    parser.add_argument("--config", type=Path, help="further settings, as for TLS and SASL")
    given = parser.parse_args()
    settings = {
        "bootstrap.servers": given.broker,
        "group.id": "analytics.scores",
        **(read_settings(given.config) if given.config else {}),
    }

    consumer = Consumer({**settings, "enable.partition.eof": True, "enable.auto.commit": False})
    for (run, purpose, system), by_id in sorted(rewards(consumer).items()):
        if given.run in (None, run):
            figures = {"n": len(by_id), "mean_reward": fmean(by_id.values())}
            print(json.dumps({"run_id": run, "purpose": purpose, "system": system, **figures}))
    consumer.close()


if __name__ == "__main__":
    try:
        main()
    except (KafkaException, OSError) as problem:
        sys.exit(f"scores.py: {problem}")
