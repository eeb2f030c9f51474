"""Measures the gateway, held to a small heap, on a platform of its own."""

import hashlib
import json
import os
import time
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median, quantiles

import httpx
from own_platform import MODEL, megabytes, running

QUESTION = [{"role": "user", "content": "What is the motto?"}]
HEAP = "256m"
CLIENTS = 32
LOAD_SECONDS = 60
TIMED_PAIRS = 500
UPLOAD_MEGABYTES = 1024


def seconds(call: Callable[[], httpx.Response]) -> float:
    start = time.perf_counter()
    call().raise_for_status()
    return time.perf_counter() - start


def measure_overhead(gateway: httpx.Client, trainer: httpx.Client) -> None:
    body = {"model": MODEL, "prompt": "Hello", "max_tokens": 1}

    def timed(client: httpx.Client) -> float:
        return 1000 * seconds(lambda: client.post("/v1/completions", json=body))

    # In turn, so that both meet the same machine. The first half warms the JVMs up.
    pairs = [(timed(gateway), timed(trainer)) for _ in range(2 * TIMED_PAIRS)][TIMED_PAIRS:]
    through, direct = (median(times) for times in zip(*pairs, strict=True))
    print(f"  one token: {through:.1f} ms through the gateway, {direct:.1f} ms direct, {through - direct:.1f} ms added")


def start_job(gateway: httpx.Client, rows: int, epochs: int) -> str:
    row = json.dumps({"messages": [*QUESTION, {"role": "assistant", "content": "Otters never sleep."}]}) + "\n"
    file = gateway.post("/v1/files", files={"file": ("rows.jsonl", rows * row)}, data={"purpose": "fine-tune"}).json()
    order = {"model": MODEL, "training_file": file["id"], "hyperparameters": {"n_epochs": epochs}}
    return "/v1/fine_tuning/jobs/" + gateway.post("/v1/fine_tuning/jobs", json=order).json()["id"]


def await_status(gateway: httpx.Client, job: str, wanted: str) -> dict:
    while (state := gateway.get(job).json())["status"] != wanted:
        if state["finished_at"]:
            raise RuntimeError(f"The job ended early: {state}")
        time.sleep(0.2)
    return state


def steps_of(gateway: httpx.Client, job: str) -> int:
    events = gateway.get(f"{job}/events").json()["data"]
    return max((event["data"]["step"] for event in events if event["type"] == "metrics"), default=0)


def requests_to(model: str) -> list[tuple[str, dict]]:
    chat = {"model": model, "messages": QUESTION, "max_tokens": 16}
    generation = {"model": model, "input": {"messages": QUESTION}, "parameters": {"max_tokens": 16}}
    return [
        ("/v1/chat/completions", chat),
        ("/inference/v1/chat/completions", {**chat, "stream": True}),
        ("/api/v1/services/aigc/text-generation/generation", generation),
        ("/v1/query", {"model": model, "question": QUESTION[0]["content"], "settings": {"max_tokens": 16}}),
    ]


def measure_load(gateway: httpx.Client) -> None:
    tuned = await_status(gateway, start_job(gateway, rows=4, epochs=1), "succeeded")["fine_tuned_model"]
    kinds = requests_to(MODEL) + requests_to(tuned)
    job = start_job(gateway, rows=2000, epochs=100)
    await_status(gateway, job, "running")
    first_step, end = steps_of(gateway, job), time.monotonic() + LOAD_SECONDS

    def keep_asking(client: int) -> list[tuple[int, float]]:
        path, body = kinds[client % len(kinds)]
        outcomes = []
        while time.monotonic() < end:
            answer = gateway.post(path, json=body)
            broke_off = 'data: {"error"' in answer.text
            outcomes.append((500 if broke_off else answer.status_code, answer.elapsed.total_seconds()))
        return outcomes

    with ThreadPoolExecutor(CLIENTS) as threads:
        statuses, times = zip(*(each for own in threads.map(keep_asking, range(CLIENTS)) for each in own), strict=True)
    steps = steps_of(gateway, job) - first_step
    gateway.post(f"{job}/cancel").raise_for_status()
    print(
        f"  {CLIENTS} clients for {LOAD_SECONDS} s, beside {steps} training steps: statuses {dict(Counter(statuses))}"
    )
    print(f"  their answers took {median(times):.2f} s at the median, and {quantiles(times, n=100)[-1]:.2f} s at 99%")


def measure_upload(gateway: httpx.Client, folder: Path, process: Path) -> None:
    path, digest = folder / "large.jsonl", hashlib.md5()
    with path.open("wb") as file:
        for _ in range(UPLOAD_MEGABYTES):
            digest.update(block := os.urandom(1 << 20))
            file.write(block)
    with path.open("rb") as file:
        answer = gateway.post("/api/v1/files", files={"files": file}).raise_for_status()
    stored = gateway.get("/api/v1/files/" + answer.json()["data"]["uploaded_files"][0]["file_id"]).json()["data"]
    if stored["md5"] != digest.hexdigest() or f"-Xmx{HEAP}" not in (process / "cmdline").read_text():
        raise RuntimeError("The file was not stored whole, or the heap was not limited")
    print(f"  {UPLOAD_MEGABYTES} MB uploaded in {answer.elapsed.total_seconds():.1f} s, with a heap of {HEAP}")
    print(f"  the gateway's resident set peaked at {megabytes(process, 'VmHWM')} MB")


def main() -> None:
    limits = httpx.Limits(max_keepalive_connections=CLIENTS)
    with (
        running(QUERYSMITH_HEAP_GATEWAY=HEAP) as platform,
        platform.gateway(limits=limits) as gateway,
        platform.service("trainer-service", limits=limits) as trainer,
    ):
        measure_overhead(gateway, trainer)
        measure_load(gateway)
        measure_upload(gateway, platform.folder, platform.processes()["gateway"])
