"""One epoch with TRL's SFTTrainer, as its documentation sets it up. Takes a model and a file of rows."""

import sys
import tempfile

import torch
from datasets import Dataset
from json_lines import read_rows
from torch_setup import BF16, Clock, load_gpt2, lora
from trl import SFTConfig, SFTTrainer

CLOCK = Clock()


class TimedTrainer(SFTTrainer):
    def training_step(self, model: torch.nn.Module, inputs: dict, *more: object) -> torch.Tensor:
        tokens = int(inputs["attention_mask"].sum())
        loss = super().training_step(model, inputs, *more)
        CLOCK.tick(tokens)
        return loss


def main(name: str, rows: str) -> None:
    model, tokenizer = load_gpt2(name)
    with tempfile.TemporaryDirectory() as folder:
        settings = SFTConfig(
            output_dir=folder,
            use_cpu=True,
            bf16=BF16,
            num_train_epochs=1,
            per_device_train_batch_size=16,
            learning_rate=1e-3,
            warmup_steps=20,
            save_strategy="no",
            report_to="none",
        )
        dataset = Dataset.from_list(read_rows(rows))
        TimedTrainer(model, settings, train_dataset=dataset, processing_class=tokenizer, peft_config=lora()).train()
    CLOCK.report()


if __name__ == "__main__":
    main(*sys.argv[1:])
