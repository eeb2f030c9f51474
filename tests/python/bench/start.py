"""How long the platform takes to start, and what it takes while it has nothing to do."""

import time
from statistics import median

from own_platform import megabytes, running

SETTLING_SECONDS, IDLE_SECONDS = 20, 30


def seconds_to_start(**settings: str) -> float:
    with running(**settings) as platform:
        return platform.seconds_to_start


def main(rounds: int) -> None:
    # This one goes first, since it also makes the caches.
    with running() as platform:
        time.sleep(SETTLING_SECONDS)
        before = platform.cpu_seconds()
        time.sleep(IDLE_SECONDS)
        used = platform.cpu_seconds() - before
        resident = sum(megabytes(each, "VmRSS") for each in platform.processes().values())
    shares = ", ".join(f"{name} {seconds / IDLE_SECONDS:.1%}" for name, seconds in used.most_common())
    print(f"  idle: {resident:,} MB, and {used.total() / IDLE_SECONDS:.1%} of a core ({shares})")

    turns = [(seconds_to_start(), seconds_to_start(QUERYSMITH_AOT_CACHE="false")) for _ in range(rounds)]
    cached, plain = (median(times) for times in zip(*turns, strict=True))
    print(f"  up in a new home: {cached:.1f} s with the JDK's AOT caches, and {plain:.1f} s without")
