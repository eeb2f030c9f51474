"""What the peers on PyTorch share: the model, the adapter, the clock and the form of a result."""

import json
import os
import time
from dataclasses import dataclass, field
from pathlib import Path

import torch
from peft import LoraConfig
from transformers import AutoModelForCausalLM, AutoTokenizer, PreTrainedModel, PreTrainedTokenizerBase

# Querysmith never applies a base model's own dropout, so the peers are spared it too.
NO_DROPOUT = {"attn_pdrop": 0.0, "embd_pdrop": 0.0, "resid_pdrop": 0.0}

# The engine's own rule. Emulated, bf16 would slow the peers many times over.
BF16 = "_bf16" in Path("/proc/cpuinfo").read_text()
DTYPE = torch.bfloat16 if BF16 else torch.float32

torch.set_num_threads(len(os.sched_getaffinity(0)))


def load_gpt2(name: str) -> tuple[PreTrainedModel, PreTrainedTokenizerBase]:
    tokenizer = AutoTokenizer.from_pretrained(name)
    tokenizer.pad_token = tokenizer.eos_token
    return AutoModelForCausalLM.from_pretrained(name, dtype=DTYPE, **NO_DROPOUT), tokenizer


def lora() -> LoraConfig:
    return LoraConfig(r=16, lora_alpha=32, target_modules="all-linear", task_type="CAUSAL_LM")


def tokenised(rows: list[dict], tokenizer: PreTrainedTokenizerBase) -> list[tuple[list[int], list[int]]]:
    """Each row's prompt, and its completion with the end token."""
    return [
        (tokenizer.encode(row["prompt"]), [*tokenizer.encode(row["completion"]), tokenizer.eos_token_id])
        for row in rows
    ]


@dataclass
class Clock:
    """Times steps from the end of the first, which warms up."""

    ends: list[float] = field(default_factory=list)
    work: list[int] = field(default_factory=list)

    def tick(self, work: int) -> None:
        self.ends.append(time.perf_counter())
        self.work.append(work)

    def report(self) -> None:
        print(json.dumps({"rate": sum(self.work[1:]) / (self.ends[-1] - self.ends[0])}))
