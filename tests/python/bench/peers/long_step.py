"""LoRA steps on one long row, all of it targets, with transformers and PEFT. Takes a folder, tokens and steps."""

import sys

import torch
from peft import get_peft_model
from torch_setup import BF16, DTYPE, Clock, lora
from transformers import AutoModelForCausalLM


def main(folder: str, tokens: str, steps: str) -> None:
    model = get_peft_model(AutoModelForCausalLM.from_pretrained(folder, dtype=DTYPE), lora()).train()
    trained = [weight for weight in model.parameters() if weight.requires_grad]
    optimiser = torch.optim.AdamW(trained, lr=1e-4, fused=True)
    clock = Clock()
    for _ in range(int(steps)):
        row = torch.randint(model.config.vocab_size, (1, int(tokens)))
        with torch.autocast("cpu", torch.bfloat16, enabled=BF16):
            loss = model(input_ids=row, labels=row, use_cache=False).loss
        loss.backward()
        torch.nn.utils.clip_grad_norm_(trained, 1.0)
        optimiser.step()
        optimiser.zero_grad()
        clock.tick(row.numel())
    clock.report()


if __name__ == "__main__":
    main(*sys.argv[1:])
