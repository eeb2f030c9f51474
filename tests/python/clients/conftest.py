"""Points the vendors' clients at the platform that QUERYSMITH_URL and QUERYSMITH_API_KEY name, and nowhere else."""

import json
import os
import re
import subprocess
import sys
import time
import uuid
from pathlib import Path
from urllib.parse import urlparse

import httpx
import moondream
import pytest
from fireworks import Fireworks
from openai import OpenAI

CHECKOUT = Path(__file__).resolve().parents[3]
URL = os.environ["QUERYSMITH_URL"]
KEY = os.environ["QUERYSMITH_API_KEY"]
PATIENCE = 240

if urlparse(URL).hostname not in ("localhost", "127.0.0.1"):
    raise RuntimeError(f"These tests call only a platform on this machine, not {URL}.")

# A client that is not told otherwise calls its vendor's cloud. dashscope reads these when it is imported.
os.environ.update(
    OPENAI_BASE_URL=f"{URL}/v1",
    FIREWORKS_BASE_URL=URL,
    DASHSCOPE_BASE_URL=f"{URL}/api/v1",
    DASHSCOPE_HTTP_BASE_URL=f"{URL}/api/v1",
    DASHSCOPE_COMPATIBLE_BASE_URL=f"{URL}/compatible-mode/v1",
    OPENAI_API_KEY=KEY,
    FIREWORKS_API_KEY=KEY,
    DASHSCOPE_API_KEY=KEY,
    NO_PROXY="localhost,127.0.0.1",
    no_proxy="localhost,127.0.0.1",
)


@pytest.fixture(scope="session")
def url():
    return URL


@pytest.fixture(scope="session")
def key():
    return KEY


@pytest.fixture(scope="session")
def home():
    return Path(os.environ["QUERYSMITH_HOME"])


@pytest.fixture(scope="session")
def native():
    with httpx.Client(base_url=f"{URL}/v1", headers={"Authorization": f"Bearer {KEY}"}, timeout=PATIENCE) as client:
        yield client


@pytest.fixture
def stranger_key(native):
    """A key of a new, empty workspace."""
    workspace = f"team-{uuid.uuid4()}"
    native.post("/workspaces", json={"id": workspace}).raise_for_status()
    return native.post(f"/workspaces/{workspace}/keys", json={"name": "test"}).json()["secret"]


@pytest.fixture(scope="session")
def vision_model(home):
    """The name of a tiny Qwen3-VL with random weights."""
    folder = home / "models" / "tiny-for-clients"
    if not folder.exists():
        subprocess.run([sys.executable, CHECKOUT / "tests" / "python" / "tiny_agent.py", folder], check=True)
    return folder.name


@pytest.fixture(scope="session")
def thinking_model(home):
    """The name of a tiny Qwen3 with random weights."""
    folder = home / "models" / "qwen3"
    if not folder.exists():
        subprocess.run([sys.executable, "-m", "tiny_models", folder.parent, folder.name], check=True)
    return folder.name


@pytest.fixture(scope="session")
def eventually():
    def wait(condition):
        """Returns the condition's first value that is true."""
        deadline = time.monotonic() + PATIENCE
        while not (value := condition()):
            assert time.monotonic() < deadline, "The condition was never met"
            time.sleep(0.1)
        return value

    return wait


@pytest.fixture(scope="session")
def moondream_http():
    """For the routes and fields that Moondream's package lacks."""
    with httpx.Client(base_url=f"{URL}/v1", headers={"X-Moondream-Auth": KEY}, timeout=PATIENCE) as client:
        yield client


@pytest.fixture(scope="session")
def new_finetune(moondream_http):
    def create(model, rank=8):
        name = f"test-{uuid.uuid4()}"
        body = {"name": name, "rank": rank, "base_model": model}
        moondream_http.post("/tuning/finetunes", json=body).raise_for_status()
        return moondream.ft(api_key=KEY, endpoint=f"{URL}/v1/tuning", name=name, rank=rank)

    return create


@pytest.fixture(scope="session")
def openai():
    return OpenAI(base_url=f"{URL}/v1", api_key=KEY, max_retries=0)


@pytest.fixture(scope="session")
def fireworks():
    return Fireworks(base_url=URL, api_key=KEY, max_retries=0)


@pytest.fixture
def run_example(tmp_path, monkeypatch, capsys):
    """Runs the Python blocks of a page of the manual in an empty folder, and returns what they print."""

    def run(page):
        blocks = re.findall(r"```python\n(.*?)```", (CHECKOUT / "docs" / page).read_text(), re.DOTALL)
        assert blocks, f"{page} has no example"
        monkeypatch.chdir(tmp_path)
        exec(compile("\n".join(blocks), page, "exec"), {})  # noqa: S102
        return capsys.readouterr().out

    return run


@pytest.fixture(scope="session")
def studio():
    """Model Studio's newer client."""
    from dashscope import Client

    return Client(base_url=f"{URL}/api/v1", api_key=KEY, max_retries=0)


@pytest.fixture(scope="session")
def studio_http():
    """For the routes that Model Studio's package lacks."""
    headers = {"Authorization": f"Bearer {KEY}"}
    with httpx.Client(base_url=f"{URL}/api/v1", headers=headers, timeout=PATIENCE) as client:
        yield client


@pytest.fixture
def write_rows(tmp_path):
    def write(rows):
        file = tmp_path / f"rows-{uuid.uuid4().hex[:6]}.jsonl"
        file.write_text("".join(json.dumps(row) + "\n" for row in rows))
        return file

    return write
