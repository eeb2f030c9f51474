"""Prints, as a JSON list, PEFT's greedy continuation of each prompt.

Usage: greedy_text.py MODEL ADAPTER MAX_TOKENS PROMPT...
"""

import json
import sys

import torch
from peft import PeftModel
from transformers import AutoModelForCausalLM, PreTrainedTokenizerFast


def continuation(model, tokenizer, prompt, max_tokens):
    ids = torch.tensor([tokenizer.encode(prompt)])
    end = model.config.eos_token_id
    output = model.generate(
        input_ids=ids, attention_mask=torch.ones_like(ids), max_new_tokens=max_tokens, do_sample=False, pad_token_id=end
    )
    return tokenizer.decode(output[0, ids.size(1) :], skip_special_tokens=True)


def main(model_folder, adapter_folder, max_tokens, *prompts):
    torch.set_num_threads(1)
    tokenizer = PreTrainedTokenizerFast(tokenizer_file=f"{model_folder}/tokenizer.json")
    model = PeftModel.from_pretrained(AutoModelForCausalLM.from_pretrained(model_folder), adapter_folder).eval()
    print(json.dumps([continuation(model, tokenizer, prompt, int(max_tokens)) for prompt in prompts]))


if __name__ == "__main__":
    main(*sys.argv[1:])
