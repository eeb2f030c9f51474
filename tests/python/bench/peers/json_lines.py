import json
from pathlib import Path


def read_rows(file: str | Path) -> list[dict]:
    with open(file, encoding="utf-8") as lines:
        return [json.loads(line) for line in lines]
