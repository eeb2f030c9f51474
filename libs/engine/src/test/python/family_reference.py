"""Makes a tiny model of each family, and records what transformers, PEFT and bitsandbytes compute with it.

Usage: family_reference.py FOLDER
"""

import copy
import json
import shutil
import sys
from pathlib import Path

import sample_images
import tiny_models
import torch
from bitsandbytes.functional import dequantize_4bit, quantize_4bit
from family_rows import batch_of, logits, rows_of
from peft import LoraConfig, get_peft_model

NEW_TOKENS = 5
LANGUAGE_MODULES = [f"{name}_proj" for name in ["q", "k", "v", "o", "gate", "up", "down"]]
VISION_MODULES = ["qkv", "attn.proj", "linear_fc1", "linear_fc2"]


def outcome(model, batch):
    model.zero_grad()
    loss = model(**batch).loss
    loss.backward()
    trained = ((name, parameter) for name, parameter in model.named_parameters() if parameter.requires_grad)
    gradients = {name.replace(".default", ""): parameter.grad.flatten().tolist() for name, parameter in trained}
    return {"logits": logits(model, batch), "loss": loss.item(), "gradients": gradients}


def continuations(model, batch):
    """For each row, the log-probabilities at every step of greedy decoding with the cache."""
    inputs = {key: value for key, value in batch.items() if key != "labels"}
    made = model.generate(
        **inputs, do_sample=False, max_new_tokens=NEW_TOKENS, output_logits=True, return_dict_in_generate=True
    )
    return torch.stack(made.logits, 1).log_softmax(-1).flatten(1).tolist()


def quantise(model):
    for name, module in model.named_modules():
        if isinstance(module, torch.nn.Linear) and ".layers." in name and "lora_" not in name:
            packed, state = quantize_4bit(module.weight.data, blocksize=64, compress_statistics=True, quant_type="nf4")
            module.weight.data = dequantize_4bit(packed, state).reshape(module.weight.shape)


def reference(family, root):
    model, tokenizer = tiny_models.save(family, root / family)
    rows = rows_of(family)
    batch = batch_of(rows, tokenizer, root / "images")
    found = {
        "rows": [{"prompt": prompt, "completion": completion, "images": images} for prompt, completion, images in rows],
        "full": outcome(model, batch),
    }
    # An expression and rank stabilisation, for one family, are the other ways in which PEFT saves an adapter.
    targets = {"qwen3": r".*\.[qv]_proj", "qwen3_vl": LANGUAGE_MODULES + VISION_MODULES}.get(family, LANGUAGE_MODULES)
    lora = LoraConfig(r=4, lora_alpha=3, target_modules=targets, init_lora_weights=False, use_rslora=family == "qwen3")
    adapted = get_peft_model(copy.deepcopy(model), lora).eval()
    adapted.save_pretrained(root / f"{family}-adapter")
    found["lora"] = outcome(adapted, batch)
    found["continuations"] = continuations(adapted.base_model.model, batch_of(rows, tokenizer, root / "images", "left"))
    quantise(adapted)
    found["qlora"] = outcome(adapted, batch)
    return found


def save_untrained_viewer(folder):
    """A Qwen3-VL that is just large enough to learn where shapes are."""
    torch.manual_seed(0)
    tokenizer = tiny_models.make_tokenizer("qwen3_vl")
    text = {**tiny_models.TEXT, "hidden_size": 64, "intermediate_size": 128, "num_hidden_layers": 2}
    text |= {"vocab_size": len(tokenizer), "eos_token_id": tokenizer.eos_token_id, "initializer_range": 0.05}
    tower = {**tiny_models.TOWER, "depth": 1, "patch_size": 4, "out_hidden_size": 64, "deepstack_visual_indexes": [0]}
    model = tiny_models.vision_model(tokenizer, text, {**tower, "initializer_range": 0.05}, tied=False)
    # As large as a patch's own features, which would otherwise drown where it is.
    torch.nn.init.normal_(model.visual.pos_embed.weight)
    model.save_pretrained(folder)
    tokenizer.save_pretrained(folder)
    tiny_models.image_processor(patch_size=4, least=32 * 32).save_pretrained(folder)


def main(root):
    torch.set_num_threads(1)
    shutil.rmtree(root, ignore_errors=True)
    grids = sample_images.save(root / "images")
    (root / "images.json").write_text(json.dumps({"grids": grids}))
    for family in tiny_models.TEMPLATES:
        (root / f"{family}.json").write_text(json.dumps(reference(family, root)))
    save_untrained_viewer(root / "untrained")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
