"""Times a search peer as QueryBenchmark times ours."""

import json
import time
from collections.abc import Callable

DEPTH = 10
WARM_UP_SECONDS = 1
MEASURED_SECONDS = 3


def print_rate(search_all: Callable[[list[str]], object], queries: list[str]) -> None:
    """Only whole passes count, since queries differ in cost."""

    def rate(at_least_seconds: float) -> float:
        start, answered = time.perf_counter(), 0
        while time.perf_counter() - start < at_least_seconds:
            search_all(queries)
            answered += len(queries)
        return answered / (time.perf_counter() - start)

    rate(WARM_UP_SECONDS)
    print(json.dumps({"rate": rate(MEASURED_SECONDS)}))
