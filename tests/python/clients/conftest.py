"""Points the vendors' clients at the platform that QUERYSMITH_URL and QUERYSMITH_API_KEY name, and nowhere else."""

import os
import re
from pathlib import Path
from urllib.parse import urlparse

import pytest
from fireworks import Fireworks
from openai import OpenAI

CHECKOUT = Path(__file__).resolve().parents[3]
URL = os.environ["QUERYSMITH_URL"]
KEY = os.environ["QUERYSMITH_API_KEY"]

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
        exec(compile("\n".join(blocks), page, "exec"), {})
        return capsys.readouterr().out

    return run
