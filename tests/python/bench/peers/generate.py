"""Samples with transformers' generate. Takes a model, a prompt, and the numbers of samples and of tokens in each."""

import sys

import torch
from torch_setup import Clock, load_gpt2

CALLS = 12


@torch.inference_mode()
def main(name: str, prompt: str, samples: str, tokens: str) -> None:
    model, tokenizer = load_gpt2(name)
    # Without an end token every sample runs to its full length. A top-k of 0 turns the default of 50 off.
    model.generation_config.update(
        do_sample=True,
        top_k=0,
        num_return_sequences=int(samples),
        max_new_tokens=int(tokens),
        eos_token_id=None,
        pad_token_id=tokenizer.pad_token_id,
    )
    clock = Clock()
    for _ in range(CALLS):
        inputs = tokenizer(prompt, return_tensors="pt")
        sampled = model.generate(**inputs)[:, inputs.input_ids.size(1) :]
        tokenizer.batch_decode(sampled)
        clock.tick(sampled.numel())
    clock.report()


if __name__ == "__main__":
    main(*sys.argv[1:])
