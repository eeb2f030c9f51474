"""Encodes texts with sentence-transformers. Takes a model, and a JSON file that lists the texts."""

import json
import os
import sys
import time
from pathlib import Path

import torch
from sentence_transformers import SentenceTransformer


def main(name: str, file: str) -> None:
    torch.set_num_threads(len(os.sched_getaffinity(0)))
    texts = json.loads(Path(file).read_text())
    model = SentenceTransformer(name, device="cpu")
    model.encode(texts[:32])
    start = time.perf_counter()
    model.encode(texts)
    print(json.dumps({"rate": len(texts) / (time.perf_counter() - start)}))


if __name__ == "__main__":
    main(*sys.argv[1:])
