"""A platform in a new home, driven as a user would."""

import json
import os
import socket
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import httpx

CHECKOUT = Path(__file__).resolve().parents[3]
PATIENCE = 300

Json = Any


class Platform:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.home = folder / "home"
        self.status: Json = None
        with socket.create_server(("127.0.0.1", 0)) as free:
            port = free.getsockname()[1]
        self.environment = {
            **{name: value for name, value in os.environ.items() if not name.startswith(("QUERYSMITH_", "VLLM_"))},
            "QUERYSMITH_HOME": str(self.home),
            "QUERYSMITH_PORT": str(port),
            "QUERYSMITH_NO_BUILD": os.environ.get("QUERYSMITH_NO_BUILD", ""),
            "QUERYSMITH_TRAINER_THREADS": "1",
        }

    @contextmanager
    def running(self) -> Iterator[None]:
        try:
            self.status = self.command("up")
            yield
        finally:
            subprocess.run([CHECKOUT / "querysmith", "down"], env=self.environment, check=True)

    def command(self, *arguments: object) -> Json:
        line = [CHECKOUT / "querysmith", *map(str, arguments), "--json"]
        return json.loads(subprocess.check_output(line, env=self.environment, cwd=self.folder))

    def send(self, method: str, path: str, key: str | None = None, **content: Any) -> httpx.Response:
        headers = {"Authorization": f"Bearer {key or self.status['api_key']}"}
        url = self.status["url"] + path
        answer = httpx.request(method, url, headers=headers, timeout=PATIENCE, trust_env=False, **content)
        if answer.is_error:
            raise RuntimeError(f"{method} {path} gave {answer.status_code}: {answer.text}")
        return answer

    def get(self, path: str) -> Json:
        return self.send("GET", path).json()

    def post(self, path: str, body: Json = None, key: str | None = None) -> Json:
        return self.send("POST", path, key, json=body).json()

    def upload(self, purpose: str, rows: list[Json], key: str | None = None) -> str:
        file = (f"{purpose}.jsonl", json_lines(rows))
        return self.send("POST", "/v1/files", key, data={"purpose": purpose}, files={"file": file}).json()["id"]


def json_lines(rows: list[Json]) -> str:
    return "".join(json.dumps(row) + "\n" for row in rows)


def eventually(condition: Callable[[], Json]) -> Json:
    """Returns the condition's first value that is true."""
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError("The platform never got there")
        time.sleep(0.2)
    return value
