"""A group of samples for one prompt: ours through the gateway, beside transformers' generate."""

import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import httpx
from comparison import Reading, Side, compare
from own_platform import MODEL, running
from programs import TUNED_MALLOC, peer

PROMPT = "Find all files under /var/log that were changed in the last two days and are larger than 1 MB\nSearch:"
SAMPLES, TOKENS = 8, 32
CLIENTS = 16
WARM_UP_SECONDS, MEASURED_SECONDS = 3, 8


def tokens_a_second(gateway: httpx.Client, clients: int, seconds: float) -> float:
    body = {"model": MODEL, "prompt": PROMPT, "n": SAMPLES, "max_tokens": TOKENS, "ignore_eos": True}
    start = time.perf_counter()

    def keep_asking(_: int) -> int:
        tokens = 0
        while time.perf_counter() - start < seconds:
            tokens += gateway.post("/v1/completions", json=body).raise_for_status().json()["usage"]["completion_tokens"]
        return tokens

    with ThreadPoolExecutor(clients) as threads:
        return sum(threads.map(keep_asking, range(clients))) / (time.perf_counter() - start)


def ours(clients: int) -> Reading:
    with running() as platform, platform.gateway() as gateway:
        gateway.post("/v1/completions", json={"model": MODEL, "prompt": "Load the model"}).raise_for_status()
        tokens_a_second(gateway, clients, WARM_UP_SECONDS)
        return platform.reading(tokens_a_second(gateway, clients, MEASURED_SECONDS))


def compare_sampling(rounds: int) -> None:
    sides = [Side("Querysmith", partial(ours, 1)), Side(f"Querysmith, {CLIENTS} clients", partial(ours, CLIENTS))]
    theirs = Side("generate", lambda: peer("generate", MODEL, PROMPT, SAMPLES, TOKENS, **TUNED_MALLOC))
    compare("tokens", sides, [theirs], rounds)
