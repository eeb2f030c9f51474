"""Makes a Qwen3-VL of random weights that learns to call its tools within a few dozen steps.

Usage: tiny_agent.py FOLDER WORD...
Each word becomes one token.
It needs the engine's tiny_models.py on PYTHONPATH.
"""

import sys

import tiny_models
import torch

# With each of these as one token, a call takes few to write.
CALLS = [
    '\n{"name": "search_documents", "arguments": {"query": "',
    '"}}\n',
    '\n{"name": "provide_answer", "arguments": {"answer": ["',
    '"], "citations": [{"file": "',
    '", "page": ',
    "}]}}\n",
]

# Attention over the tools' descriptions is most of a step's cost.
NARROW = {"num_hidden_layers": 2, "num_attention_heads": 1, "num_key_value_heads": 1}


def save(folder, words):
    torch.manual_seed(0)
    tokenizer = tiny_models.make_tokenizer("qwen3_vl")
    tokenizer.add_tokens(CALLS + words)
    text = {
        **tiny_models.TEXT,
        **NARROW,
        "vocab_size": len(tokenizer),
        "eos_token_id": tokenizer.eos_token_id,
    }
    model = tiny_models.vision_model(
        tokenizer,
        text,
        {**tiny_models.TOWER, "deepstack_visual_indexes": [0]},
        tied=False,
    )
    # No adapter changes these, and at their usual size tokens could hardly be told apart.
    torch.nn.init.normal_(model.get_input_embeddings().weight, std=0.5)
    torch.nn.init.normal_(model.lm_head.weight, std=0.5)
    for part in model, tokenizer, tiny_models.image_processor():
        part.save_pretrained(folder)


if __name__ == "__main__":
    save(sys.argv[1], sys.argv[2:])
