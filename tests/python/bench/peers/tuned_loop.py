"""One epoch of a hand-tuned loop over transformers and PEFT. Takes a model and a file of rows."""

import random
import sys

import torch
from json_lines import read_rows
from peft import get_peft_model
from torch.nn.functional import cross_entropy
from torch.nn.utils.rnn import pad_sequence
from torch_setup import BF16, Clock, load_gpt2, lora, tokenised

BATCH = 16
IGNORED = -100


def batches_of_like_length(rows: list[tuple[list[int], list[int]]]) -> list[list[tuple[list[int], list[int]]]]:
    ordered = sorted(rows, key=lambda row: len(row[0]) + len(row[1]))
    batches = [ordered[start : start + BATCH] for start in range(0, len(ordered), BATCH)]
    random.Random(0).shuffle(batches)
    return batches


def padded(rows: list[list[int]], filler: int) -> torch.Tensor:
    return pad_sequence([torch.tensor(row) for row in rows], batch_first=True, padding_value=filler)


def main(name: str, rows: str) -> None:
    base, tokenizer = load_gpt2(name)
    trained = [weight for weight in get_peft_model(base, lora()).train().parameters() if weight.requires_grad]
    optimiser = torch.optim.AdamW(trained, lr=1e-3, fused=True)
    clock = Clock()
    for batch in batches_of_like_length(tokenised(read_rows(rows), tokenizer)):
        # Padding lies on the right, where a causal model needs no mask. Nothing is predicted from the last token.
        inputs = padded([(prompt + reply)[:-1] for prompt, reply in batch], 0)
        labels = padded([(len(prompt) - 1) * [IGNORED] + reply for prompt, reply in batch], IGNORED)
        with torch.autocast("cpu", torch.bfloat16, enabled=BF16):
            hidden = base.transformer(input_ids=inputs, use_cache=False).last_hidden_state
            logits = base.lm_head(hidden[labels != IGNORED])
        cross_entropy(logits.float(), labels[labels != IGNORED]).backward()
        torch.nn.utils.clip_grad_norm_(trained, 1.0)
        optimiser.step()
        optimiser.zero_grad()
        clock.tick(sum(len(prompt) + len(reply) for prompt, reply in batch))
    clock.report()


if __name__ == "__main__":
    main(*sys.argv[1:])
