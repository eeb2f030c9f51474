"""Makes a tiny random GPT-2 and an adapter for it, and records what transformers and PEFT compute with them.

Usage: make_reference.py FOLDER
"""

import json
import sys
from pathlib import Path

import torch
from peft import LoraConfig, get_peft_model
from tokenizers import ByteLevelBPETokenizer
from transformers import GPT2Config, GPT2LMHeadModel, GPT2TokenizerFast

END = "<|endoftext|>"
EXAMPLES = [
    ("list all files\nSearch:", " ls directory"),
    ("how much of the disk is in use?\nSearch:", " df"),
    ("count lines\nSearch:", " wc lines words bytes"),
    ("find naïve cafés ☕\nSearch:", " grep pattern"),
    ("who\nSearch:", " users logged in"),
    ("pack a folder into one archive\nSearch:", " tar"),
    ("stop a process\nSearch:", " kill signal"),
    ("x", " y"),
]
UPDATES = 3


def save_tokenizer(folder):
    trained = ByteLevelBPETokenizer()
    trained.train_from_iterator(map("".join, EXAMPLES), vocab_size=320, special_tokens=[END], show_progress=False)
    trained.save(str(folder / "tokenizer.json"))
    tokenizer = GPT2TokenizerFast(tokenizer_file=str(folder / "tokenizer.json"))
    tokenizer.save_pretrained(folder)
    return tokenizer


def random_model(tokenizer):
    end = tokenizer.eos_token_id
    config = GPT2Config(
        vocab_size=len(tokenizer), n_positions=64, n_embd=32, n_layer=2, n_head=4, bos_token_id=end, eos_token_id=end
    )
    model = GPT2LMHeadModel(config).eval()
    # Biases and norms start at zero and one, which would hide a mistake in their use.
    for parameter in model.parameters():
        parameter.data += 0.15 * torch.randn_like(parameter)
    return model


def padded_batch(rows):
    def pad(lists, value):
        return torch.nn.utils.rnn.pad_sequence(list(map(torch.tensor, lists)), batch_first=True, padding_value=value)

    return {
        "input_ids": pad([prompt + completion for prompt, completion in rows], 0),
        "attention_mask": pad([[1] * len(prompt + completion) for prompt, completion in rows], 0),
        "labels": pad([[-100] * len(prompt) + completion for prompt, completion in rows], -100),
    }


def logits(model, batch):
    return model(**batch).logits[batch["attention_mask"].bool()].flatten().tolist()


def by_saved_key(model, value_of):
    trained = ((name, parameter) for name, parameter in model.named_parameters() if parameter.requires_grad)
    return {name.replace(".default", ""): value_of(parameter).flatten().tolist() for name, parameter in trained}


def row_log_probabilities(model, batch):
    labels = batch["labels"][:, 1:]
    logits = model(**batch).logits[:, :-1].transpose(1, 2)
    return -torch.nn.functional.cross_entropy(logits, labels, reduction="none").sum(1)


def weighted_loss(model, batch):
    weights = torch.arange(1, len(EXAMPLES) + 1) / len(EXAMPLES)
    return (-weights * row_log_probabilities(model, batch) / (batch["labels"] != -100).sum(1)).mean()


def dpo_loss(model, batch):
    """Each even row is preferred to the next."""
    with model.disable_adapter(), torch.no_grad():
        reference = row_log_probabilities(model, batch)
    rewards = 0.1 * (row_log_probabilities(model, batch) - reference)
    return -torch.nn.functional.logsigmoid(rewards[0::2] - rewards[1::2]).mean()


def train(model, batch):
    parameters = [parameter for parameter in model.parameters() if parameter.requires_grad]
    optimizer = torch.optim.AdamW(parameters, lr=0.01, weight_decay=0.1)
    for _ in range(UPDATES):
        optimizer.zero_grad()
        model(**batch).loss.backward()
        torch.nn.utils.clip_grad_norm_(parameters, 0.05)
        optimizer.step()


def main(folder):
    torch.manual_seed(0)
    torch.set_num_threads(1)
    (folder / "model").mkdir(parents=True, exist_ok=True)
    tokenizer = save_tokenizer(folder / "model")
    model = random_model(tokenizer)
    model.save_pretrained(folder / "model")
    model.transformer.save_pretrained(folder / "unprefixed")
    tokenizer.save_pretrained(folder / "unprefixed")

    rows = [(tokenizer.encode(prompt), tokenizer.encode(completion + END)) for prompt, completion in EXAMPLES]
    batch = padded_batch(rows)
    reference = {
        "examples": [{"prompt": prompt, "completion": completion} for prompt, completion in EXAMPLES],
        "tokens": [prompt + completion for prompt, completion in rows],
        "logits": logits(model, batch),
    }

    loss = model(**batch).loss
    loss.backward()
    reference["full_loss"] = loss.item()
    reference["full_gradients"] = by_saved_key(model, lambda parameter: parameter.grad)

    targets = ["c_attn", "c_proj", "c_fc"]
    lora = LoraConfig(r=4, lora_alpha=6, target_modules=targets, fan_in_fan_out=True, init_lora_weights=False)
    model = get_peft_model(model, lora).eval()
    model.save_pretrained(folder / "adapter")
    loss = model(**batch).loss
    loss.backward()
    reference["adapted_logits"] = logits(model, batch)
    reference["loss"] = loss.item()
    reference["gradients"] = by_saved_key(model, lambda parameter: parameter.grad)
    reference["weighted_loss"] = weighted_loss(model, batch).item()
    model.zero_grad()
    loss = dpo_loss(model, batch)
    loss.backward()
    reference["dpo_loss"] = loss.item()
    reference["dpo_gradients"] = by_saved_key(model, lambda parameter: parameter.grad)
    train(model, batch)
    reference["trained_weights"] = by_saved_key(model, lambda parameter: parameter.data)
    (folder / "reference.json").write_text(json.dumps(reference))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
