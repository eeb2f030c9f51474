"""Steps of TRL's GRPOTrainer, rewarded by a search with bm25s. Takes a model, a data folder and a count of steps."""

import math
import sys
import tempfile
from pathlib import Path

import bm25s
import Stemmer
from datasets import Dataset
from json_lines import read_rows
from torch_setup import BF16, Clock, load_gpt2, lora
from transformers import TrainerCallback
from trl import GRPOConfig, GRPOTrainer

QUESTIONS, SAMPLES, TOKENS, DEPTH = 16, 8, 12, 100


class Search:
    def __init__(self, pages: list[dict]) -> None:
        self.places = [{"document": page["file"], "page": page["page_number"]} for page in pages]
        self.stemmer = Stemmer.Stemmer("english")
        self.index = bm25s.BM25()
        self.index.index(self.words([page["text"] for page in pages]), show_progress=False)

    def words(self, texts: list[str]) -> list[list[str]]:
        return bm25s.tokenize(texts, stopwords="en", stemmer=self.stemmer, return_ids=False, show_progress=False)

    def reward(self, completions: list[str], question: list[str], evidence: list[list], **_: object) -> list[float]:
        queries = [f"{asked} {added.partition(chr(10))[0]}" for asked, added in zip(question, completions, strict=True)]
        found, _scores = self.index.retrieve(self.words(queries), k=DEPTH, show_progress=False)
        ranks = (
            next((rank for rank, page in enumerate(hits, 1) if self.places[page] in gold), DEPTH + 1)
            for hits, gold in zip(found, evidence, strict=True)
        )
        return [1 - math.log(rank) / math.log(DEPTH + 1) for rank in ranks]


class Steps(TrainerCallback):
    def __init__(self) -> None:
        self.clock = Clock()

    def on_step_end(self, *_: object, **__: object) -> None:
        self.clock.tick(1)


def main(name: str, data: str, steps: str) -> None:
    model, tokenizer = load_gpt2(name)
    rows = [
        {"prompt": row["question"] + "\nSearch:", "question": row["question"], "evidence": row["evidence"]}
        for row in read_rows(Path(data, "questions.jsonl"))
        if row["split"] == "train"
    ]
    timer = Steps()
    with tempfile.TemporaryDirectory() as folder:
        settings = GRPOConfig(
            output_dir=folder,
            use_cpu=True,
            bf16=BF16,
            max_steps=int(steps),
            per_device_train_batch_size=QUESTIONS * SAMPLES,
            num_generations=SAMPLES,
            max_completion_length=TOKENS,
            learning_rate=2e-4,
            save_strategy="no",
            report_to="none",
        )
        GRPOTrainer(
            model,
            Search(read_rows(Path(data, "pages.jsonl"))).reward,
            settings,
            Dataset.from_list(rows),
            processing_class=tokenizer,
            peft_config=lora(),
            callbacks=[timer],
        ).train()
    timer.clock.report()


if __name__ == "__main__":
    main(*sys.argv[1:])
