"""The engine alone, on random weights of Qwen3-0.6B's shape, in the environment that trainer-service has."""

import os
import subprocess
from functools import cache
from tempfile import TemporaryDirectory

from comparison import Side, compare
from programs import TRAINER, TUNED_MALLOC, java, measured, peer

TOKENS, STEPS = 1024, 3


def engine(main: str, *arguments: object) -> list[str]:
    return [str(each) for each in java("libs/engine", f"io.querysmith.engine.bench.{main}", *arguments)]


@cache
def weights() -> TemporaryDirectory:
    folder = TemporaryDirectory()
    subprocess.run(engine("MemoryBenchmark", folder.name, "prepare"), check=True)
    return folder


def measure_memory(name: str) -> None:
    subprocess.run(engine("MemoryBenchmark", weights().name, name), env=os.environ | TRAINER, check=True)


def compare_long_step(rounds: int) -> None:
    work = (weights().name, TOKENS, STEPS)
    ours = [
        Side("Querysmith", lambda: measured(engine("StepBenchmark", *work, False), **TRAINER)),
        Side("Querysmith, checkpointing", lambda: measured(engine("StepBenchmark", *work, True), **TRAINER)),
    ]
    theirs = Side("transformers and PEFT", lambda: peer("long_step", *work, **TUNED_MALLOC))
    compare("tokens", ours, [theirs], rounds)
