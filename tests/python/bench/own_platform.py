"""A local platform in a temporary home, for a benchmark."""

import json
import os
import socket
import subprocess
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import httpx
from arguments import CHECKOUT
from comparison import Reading

QUERYSMITH = CHECKOUT / "querysmith"
MODEL = "distilbert/distilgpt2"
AT_REST = "No cache is left to make"


@dataclass(frozen=True)
class Platform:
    folder: Path
    status: dict
    seconds_to_start: float

    @property
    def home(self) -> Path:
        return self.folder / "home"

    def processes(self) -> dict[str, Path]:
        """Each one's folder under /proc."""
        return {each["name"]: Path("/proc", str(each["pid"])) for each in self.status["processes"]}

    def reading(self, rate: float) -> Reading:
        """With the peaks so far. The platform's is the sum of its processes', which need not have come at once."""
        peaks = {name: megabytes(each, "VmHWM") * 2**20 / 1e9 for name, each in self.processes().items()}
        return Reading(rate, peaks["trainer-service"], sum(peaks.values()))

    def cpu_seconds(self) -> Counter:
        def ticks(process: Path) -> int:
            return sum(map(int, (process / "stat").read_text().rpartition(")")[2].split()[11:15]))

        per_second = os.sysconf("SC_CLK_TCK")
        return Counter({name: sum(map(ticks, family(each))) / per_second for name, each in self.processes().items()})

    def gateway(self, **options: object) -> httpx.Client:
        return client(self.status["url"], self.status["api_key"], **options)

    def service(self, name: str, **options: object) -> httpx.Client:
        port = next(each["port"] for each in self.status["processes"] if each["name"] == name)
        secret = (self.home / "secrets/internal-secret").read_text().strip()
        return client(f"http://127.0.0.1:{port}", secret, **options)


def client(url: str, key: str, **options: object) -> httpx.Client:
    headers = {"Authorization": f"Bearer {key}"}
    return httpx.Client(base_url=url, headers=headers, timeout=600, trust_env=False, **options)


def create(gateway: httpx.Client, route: str, **body: object) -> str:
    answer = gateway.post(f"/v1/{route}", json=body)
    if answer.is_error:
        raise RuntimeError(answer.text)
    return answer.json()["id"]


def upload(gateway: httpx.Client, purpose: str, lines: bytes) -> str:
    file = (f"{purpose}.jsonl", lines)
    return gateway.post("/v1/files", files={"file": file}, data={"purpose": purpose}).raise_for_status().json()["id"]


def events(gateway: httpx.Client, run: str) -> Iterator[dict]:
    with gateway.stream("GET", f"/v1/runs/{run}/events") as stream:
        for line in stream.iter_lines():
            if line.startswith("data:"):
                event = json.loads(line.removeprefix("data:"))
                if event["detail"]["type"] == "failed":
                    raise RuntimeError(f"The run failed: {event['detail']['error']}")
                yield event


def family(process: Path) -> list[Path]:
    """PostgreSQL has a child for each connection."""
    children = (process / "task" / process.name / "children").read_text().split()
    return [process, *(Path("/proc", child) for child in children)]


def megabytes(process: Path, account: str) -> int:
    """One line of Linux's memory accounts, such as VmRSS."""
    line = next(line for line in (process / "status").read_text().splitlines() if line.startswith(account))
    return int(line.split()[1]) // 1024


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


@contextmanager
def running(**settings: str) -> Iterator[Platform]:
    with tempfile.TemporaryDirectory() as folder:
        own = {
            name: value for name, value in os.environ.items() if name not in ("QUERYSMITH_URL", "QUERYSMITH_API_KEY")
        }
        own.update(settings, QUERYSMITH_HOME=f"{folder}/home", QUERYSMITH_PORT=str(free_port()))
        own.setdefault("QUERYSMITH_MODEL_CACHE", str(Path.home() / ".cache/querysmith/models"))
        subprocess.run([CHECKOUT / "infra/launcher/build"], check=True)
        start = time.perf_counter()
        try:
            status = json.loads(subprocess.check_output([QUERYSMITH, "up", "--json"], env=own))
            platform = Platform(Path(folder), status, time.perf_counter() - start)
            # A new build's caches are made in the background, which would be timed too.
            while AT_REST not in (platform.home / "logs/supervisor.log").read_text():
                time.sleep(0.2)
            yield platform
        finally:
            subprocess.run([QUERYSMITH, "down"], env=own, capture_output=True, check=True)
