"""A local platform in a temporary home, for a benchmark."""

import json
import os
import socket
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import httpx

QUERYSMITH = Path(__file__).resolve().parents[2] / "querysmith"


@dataclass(frozen=True)
class Platform:
    folder: Path
    status: dict

    @property
    def home(self) -> Path:
        return self.folder / "home"

    def processes(self) -> dict[str, Path]:
        """Each one's folder under /proc."""
        return {each["name"]: Path("/proc", str(each["pid"])) for each in self.status["processes"]}

    def gateway(self, **options: object) -> httpx.Client:
        return client(self.status["url"], self.status["api_key"], **options)

    def service(self, name: str, **options: object) -> httpx.Client:
        port = next(each["port"] for each in self.status["processes"] if each["name"] == name)
        secret = (self.home / "secrets/internal-secret").read_text().strip()
        return client(f"http://127.0.0.1:{port}", secret, **options)


def client(url: str, key: str, **options: object) -> httpx.Client:
    headers = {"Authorization": f"Bearer {key}"}
    return httpx.Client(base_url=url, headers=headers, timeout=600, trust_env=False, **options)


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
        try:
            yield Platform(Path(folder), json.loads(subprocess.check_output([QUERYSMITH, "up", "--json"], env=own)))
        finally:
            subprocess.run([QUERYSMITH, "down"], env=own, check=True)
