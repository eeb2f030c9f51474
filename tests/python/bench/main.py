"""Runs the benchmarks that the command line names."""

import os
import re
from functools import partial
from pathlib import Path

import hybrid
import loop
import queries
import qwen_shape
import sampling
import serving
import start
import training
from arguments import OF_MEMORY, parse


def describe_machine() -> str:
    facts = dict(re.findall(r"^(.+?)\s*: (.*)$", Path("/proc/cpuinfo").read_text(), re.MULTILINE))
    precision = "bf16" if "_bf16" in facts.get("flags", "") else "fp32"
    name = f"{facts.get('model name', 'CPU')} (family {facts.get('cpu family')}, model {facts.get('model')})"
    return f"{len(os.sched_getaffinity(0))} cores of {name}, in {precision}"


def main() -> None:
    arguments = parse()
    rounds = arguments.rounds
    benchmarks = {
        "sft": partial(training.compare_sft, rounds),
        "rl": partial(training.compare_rl, rounds),
        "strict": partial(queries.compare_strict, rounds),
        "ranked": partial(queries.compare_ranked, rounds),
        "encode": partial(hybrid.compare_encoding, rounds),
        "sampling": partial(sampling.compare_sampling, rounds),
        "long-step": partial(qwen_shape.compare_long_step, rounds),
        "loop": loop.main,
        "start": partial(start.main, rounds),
        "serving": serving.main,
        "hybrid": hybrid.time_served_search,
        "neighbours": hybrid.measure_recall,
        **{name: partial(qwen_shape.measure_memory, name) for name in OF_MEMORY},
    }
    print(describe_machine())
    for name in arguments.names:
        print(name, flush=True)
        benchmarks[name]()


if __name__ == "__main__":
    main()
