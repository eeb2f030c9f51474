"""The rows on which a family is compared, as the padded batch that transformers takes."""

import torch
from sample_images import as_shown
from tiny_models import image_processor

IMAGE = "<|vision_start|><|image_pad|><|vision_end|>"
TEXT_ROWS = [
    ("list all files and count the lines in each; " * 3, " naïve cafés ☕", []),
    ("who", " users logged in", []),
    ("search the page", " answer", []),
]
IMAGE_ROWS = [
    (f"{IMAGE}compare with{IMAGE}{IMAGE}find", " the red square", ["odd.png", "large.png", "tiny.png"]),
    TEXT_ROWS[1],
    (f"search the page{IMAGE}", " answer", ["halves.png"]),
]


def batch_of(rows, tokenizer, image_folder, padding_side="right"):
    """Each row is a prompt, a completion and the names of the prompt's images."""
    prompts, completions, seen = [], [], []
    for prompt, completion, images in rows:
        made = [image_processor()(images=[as_shown(image_folder / image)], return_tensors="pt") for image in images]
        counts = [int(each["image_grid_thw"].prod()) // 4 for each in made] + [0]
        pieces = zip(prompt.split("<|image_pad|>"), counts, strict=True)
        prompts.append(tokenizer.encode("".join(piece + "<|image_pad|>" * count for piece, count in pieces)))
        completions.append(tokenizer.encode(completion))
        seen += made

    def pad(lists, value):
        tensors = list(map(torch.tensor, lists))
        return torch.nn.utils.rnn.pad_sequence(tensors, True, value, padding_side)

    pairs = list(zip(prompts, completions, strict=True))
    batch = {
        "input_ids": pad([prompt + completion for prompt, completion in pairs], 0),
        "attention_mask": pad([[1] * len(prompt + completion) for prompt, completion in pairs], 0),
        "labels": pad([[-100] * len(prompt) + completion for prompt, completion in pairs], -100),
    }
    for key in seen[0] if seen else []:
        batch[key] = torch.cat([each[key] for each in seen])
    return batch


def rows_of(family):
    return IMAGE_ROWS if family == "qwen3_vl" else TEXT_ROWS


def logits(model, batch):
    return model(**batch).logits[batch["attention_mask"].bool()].flatten().tolist()
