"""Prints, as a JSON list, the logits that transformers and PEFT give a family's rows with each exported folder.

Usage: exported_logits.py MODELS FAMILY=FOLDER...
"""

import json
import sys
from pathlib import Path

import torch
from family_rows import batch_of, logits, rows_of
from peft import PeftModel
from transformers import AutoModelForCausalLM, AutoModelForImageTextToText, AutoTokenizer


def logits_of(models, family, folder):
    kind = AutoModelForImageTextToText if family == "qwen3_vl" else AutoModelForCausalLM
    if (folder / "adapter_config.json").exists():
        model = PeftModel.from_pretrained(kind.from_pretrained(models / family), folder)
    else:
        model = kind.from_pretrained(folder)
    return logits(model.eval(), batch_of(rows_of(family), AutoTokenizer.from_pretrained(folder), models / "images"))


if __name__ == "__main__":
    torch.set_num_threads(1)
    exports = (argument.split("=", 1) for argument in sys.argv[2:])
    print(json.dumps([logits_of(Path(sys.argv[1]), family, Path(folder)) for family, folder in exports]))
