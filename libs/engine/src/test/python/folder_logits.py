"""Prints, as a JSON list with one entry for each model folder, transformers' logits at every token of a text.

Usage: folder_logits.py TEXT FOLDER...
"""

import json
import sys

import torch
from transformers import AutoModelForCausalLM, AutoTokenizer


def logits(folder, text):
    inputs = AutoTokenizer.from_pretrained(folder)(text, return_tensors="pt")
    return AutoModelForCausalLM.from_pretrained(folder).eval()(**inputs).logits.flatten().tolist()


if __name__ == "__main__":
    torch.set_num_threads(1)
    print(json.dumps([logits(folder, sys.argv[1]) for folder in sys.argv[2:]]))
