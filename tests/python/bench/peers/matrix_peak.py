"""The tokens a second that LoRA would train at if it were all matrix products at their best. Takes a model and rows."""

import json
import sys
import timeit

import torch
from json_lines import read_rows
from torch_setup import DTYPE, load_gpt2, tokenised

SIDES = (1024, 2048)


def operations_a_second(side: int) -> float:
    matrix = torch.randn(side, side, dtype=DTYPE)
    # In fp32 the first is MKL's and the second oneDNN's, and which is faster depends on the CPU.
    products = (
        lambda: matrix @ matrix,
        lambda: torch.ops.mkldnn._linear_pointwise(matrix, matrix, None, "none", [], ""),
    )
    return 2 * side**3 / min(min(timeit.repeat(product, number=1, repeat=10)) for product in products)


def main(name: str, rows: str) -> None:
    model, tokenizer = load_gpt2(name)
    pairs = tokenised(read_rows(rows), tokenizer)
    tokens = sum(len(prompt) + len(reply) for prompt, reply in pairs)
    targets = sum(len(reply) for _, reply in pairs)
    in_layers = sum(weight.numel() for weight in model.transformer.h.parameters())
    # A frozen weight costs a product and a sum on the way forward, and again on the way back.
    operations = 4 * ((tokens - len(pairs)) * in_layers + targets * model.lm_head.weight.numel())
    print(json.dumps({"rate": tokens * max(map(operations_a_second, SIDES)) / operations}))


if __name__ == "__main__":
    main(*sys.argv[1:])
