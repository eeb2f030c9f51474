"""The command line of `querysmith bench`. It needs only Python's own library."""

import argparse
import sys
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[3]
SHARED = CHECKOUT.parent / "shared"

ON_SHARED_DATA = ["sft", "rl", "strict", "ranked", "encode", "hybrid", "neighbours"]
BESIDE_PEERS = ["sft", "rl", "strict", "ranked", "encode", "sampling", "long-step"]
OF_THE_PLATFORM = ["loop", "start", "serving", "hybrid", "neighbours"]
OF_MEMORY = ["lora-fp32", "lora-bf16", "qlora", "4bit-base", "level", "8b"]
NAMES = BESIDE_PEERS + OF_THE_PLATFORM + OF_MEMORY


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="querysmith bench",
        description="Measures Querysmith, in turn with its Python peers where it has any. Run nothing else meanwhile.",
        epilog=f"Beside peers: {' '.join(BESIDE_PEERS)}. Of the platform: {' '.join(OF_THE_PLATFORM)}."
        f" Of memory: {' '.join(OF_MEMORY)}.",
    )
    parser.add_argument("names", nargs="*", metavar="NAME", help="the benchmarks to run (default: all)")
    parser.add_argument("--rounds", type=int, default=3, help="of how many turns a median is taken (default: 3)")
    arguments = parser.parse_args()
    arguments.names = arguments.names or NAMES
    for name in arguments.names:
        if name not in NAMES:
            parser.error(f"there is no benchmark '{name}'. The names are: {' '.join(NAMES)}")
        if name in ON_SHARED_DATA and not SHARED.is_dir():
            parser.error(f"'{name}' reads the data sets in {SHARED}, which is not there")
    if arguments.rounds < 1:
        parser.error("--rounds must be at least 1")
    if sys.platform != "linux":
        parser.error("the benchmarks read Linux's accounts of processes, and this system has none")
    return arguments


if __name__ == "__main__":
    parse()
