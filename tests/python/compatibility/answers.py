"""Asks a platform about all that it stores. A later version must give these answers, and may add to them."""

import hashlib

from local_platform import Json, Platform
from stored_things import QUESTION, Things

COLLECTIONS = ["files", "corpora", "question-sets", "runs"]
SYSTEMS_WITHOUT_MODEL = ["question", "keywords", "rm3", "enriched"]


def gather(platform: Platform, things: Things) -> list[Json]:
    paths = [
        "/v1/workspaces",
        f"/v1/runs/{things.learn_run}/report",
        "/v1/fine_tuning/jobs",
        f"/v1/fine_tuning/jobs/{things.openai_job}/events",
        f"/v1/fine_tuning/jobs/{things.openai_job}/checkpoints",
        f"/api/v1/fine-tunes/{things.studio_job}",
        f"/api/v1/deployments/{things.deployment}",
        f"/v1/tuning/finetunes/{things.finetune}",
        f"/v1/tuning/finetunes/{things.finetune}/checkpoints",
        f"/v1/tuning/finetunes/{things.finetune}/metrics",
    ]
    return [
        *of_workspace(platform, None),
        *of_workspace(platform, things.team_key),
        *(described(platform, path) for path in paths),
        *(searched(platform, things, system) for system in [*SYSTEMS_WITHOUT_MODEL, "trained"]),
        *(sampled(platform, model) for model in things.models),
    ]


def of_workspace(platform: Platform, key: str | None) -> list[Json]:
    lists = {name: described(platform, f"/v1/{name}?limit=100", key) for name in [*COLLECTIONS, "keys"]}
    downloads = [f"/v1/files/{file['id']}/content" for file in lists["files"]["answer"]["data"]]
    for run in lists["runs"]["answer"]["data"]:
        downloads += [f"/v1/runs/{run['id']}/events", *(f"/v1/runs/{run['id']}/files/{name}" for name in run["files"])]
    return [*lists.values(), *(downloaded(platform, path, key) for path in downloads)]


def described(platform: Platform, path: str, key: str | None = None) -> Json:
    """Less what differs from one request to the next, or once the home has more in it."""
    answer = platform.send("GET", path, key).json()
    passing = {"request_id", "first_id", "last_id", "has_more"}
    return {"path": path, "key": key, "answer": {name: answer[name] for name in answer if name not in passing}}


def downloaded(platform: Platform, path: str, key: str | None) -> Json:
    return {"path": path, "key": key, "sha256": hashlib.sha256(platform.send("GET", path, key).content).hexdigest()}


def searched(platform: Platform, things: Things, system: str) -> Json:
    """A random model's words depend on the processor, but the question's own always find its page."""
    body = {"run": things.learn_run, "question": "password reset portal", "system": system, "top_k": 1}
    found = platform.post("/v1/search", body)
    if system not in SYSTEMS_WITHOUT_MODEL:
        found = {"hits": [{"file": found["hits"][0]["file"]}]}
    return {"path": "/v1/search", "body": body, "answer": found}


def sampled(platform: Platform, model: str) -> Json:
    body = {"model": model, "messages": [QUESTION], "temperature": 0, "max_tokens": 1}
    reply = platform.post("/v1/chat/completions", body)
    usage = {name: reply["usage"][name] for name in ["prompt_tokens", "completion_tokens"]}
    return {"path": "/v1/chat/completions", "body": body, "answer": {"model": reply["model"], "usage": usage}}
