"""Makes tiny random models of each family, as folders that look like the real ones.

Usage: tiny_models.py FOLDER FAMILY...
"""

import sys
from importlib.metadata import distribution
from pathlib import Path

import torch
import transformers
from tokenizers import Regex, Tokenizer, decoders, models, pre_tokenizers, trainers

CORPUS = [
    "list all files and count the lines in each; find naïve cafés ☕",
    "system user assistant tool search query answer page",
    "Point at the red square. Box the blue disc.",
    '[{"point_2d": [1, 2], "label": "square"}] [{"bbox_2d": [1, 2, 3, 4], "label": "disc"}]',
]
QWEN_SPECIAL = [
    f"<|{name}|>"
    for name in ["endoftext", "im_start", "im_end", "vision_start", "vision_end", "image_pad", "video_pad"]
]
QWEN_MARKUP = [f"<{slash}{name}>" for name in ["think", "tool_call", "tool_response"] for slash in ["", "/"]]
LLAMA_SPECIAL = [
    f"<|{name}|>" for name in ["end_of_text", "begin_of_text", "eot_id", "start_header_id", "end_header_id"]
]
TEXT = {
    "hidden_size": 32,
    "intermediate_size": 56,
    "num_hidden_layers": 3,
    "num_attention_heads": 4,
    "num_key_value_heads": 2,
    "max_position_embeddings": 8192,
}
TOWER = {
    "depth": 3,
    "hidden_size": 32,
    "intermediate_size": 40,
    "num_heads": 2,
    "out_hidden_size": 32,
    "num_position_embeddings": 25,
    "deepstack_visual_indexes": [0, 1],
}
MROPE = {"rope_type": "default", "mrope_section": [4, 2, 2], "mrope_interleaved": True}
TEMPLATES = {"llama": "llama3_1", "qwen2": "qwen2_5", "qwen3": "qwen3", "qwen3_vl": "qwen3_vl"}


def make_tokenizer(family):
    llama = family == "llama"
    trained = Tokenizer(models.BPE())
    # As in the real ones, a digit is a token by itself.
    digits = pre_tokenizers.Split(Regex(r"\d"), "isolated")
    trained.pre_tokenizer = pre_tokenizers.Sequence([digits, pre_tokenizers.ByteLevel(add_prefix_space=False)])
    trained.decoder = decoders.ByteLevel()
    trainer = trainers.BpeTrainer(
        vocab_size=400,
        initial_alphabet=pre_tokenizers.ByteLevel.alphabet(),
        special_tokens=LLAMA_SPECIAL if llama else QWEN_SPECIAL,
        show_progress=False,
    )
    trained.train_from_iterator(CORPUS, trainer)
    trained.add_tokens([] if llama else QWEN_MARKUP)
    ends = {"bos_token": "<|begin_of_text|>", "eos_token": "<|eot_id|>"} if llama else {"eos_token": "<|im_end|>"}
    template = distribution("trl").locate_file(f"trl/chat_templates/{TEMPLATES[family]}.jinja").read_text()
    return transformers.PreTrainedTokenizerFast(
        tokenizer_object=trained, chat_template=template, model_input_names=["input_ids", "attention_mask"], **ends
    )


def vision_model(tokenizer, text, tower, tied):
    special = {
        f"{role}_token_id": tokenizer.convert_tokens_to_ids(f"<|{token}|>")
        for role, token in [
            ("image", "image_pad"),
            ("video", "video_pad"),
            ("vision_start", "vision_start"),
            ("vision_end", "vision_end"),
        ]
    }
    text = {"head_dim": 16, "rope_theta": 100.0, "rope_scaling": MROPE, "tie_word_embeddings": tied, **text}
    config = transformers.Qwen3VLConfig(text_config=text, vision_config=tower, tie_word_embeddings=tied, **special)
    return transformers.Qwen3VLForConditionalGeneration(config)


def make_model(family, tokenizer):
    # Real vocabularies are padded beyond their tokenizers too.
    text = {**TEXT, "vocab_size": len(tokenizer) + 3, "eos_token_id": tokenizer.eos_token_id}
    if family == "qwen3_vl":
        return vision_model(tokenizer, text, TOWER, tied=False)
    # The original contexts are so short that every band of a scaled rotation turns within a test's rows.
    llama3 = {"rope_type": "llama3", "factor": 8.0, "low_freq_factor": 1.0, "high_freq_factor": 4.0}
    yarn = {"type": "yarn", "factor": 32.0, "original_max_position_embeddings": 256}
    settings = {
        "llama": {
            "rope_theta": 200.0,
            "rope_scaling": {**llama3, "original_max_position_embeddings": 48},
            "attention_bias": True,
            "mlp_bias": True,
        },
        "qwen2": {"rope_theta": 500.0, "rope_scaling": yarn, "tie_word_embeddings": True},
        "qwen3": {"rope_theta": 1e6, "head_dim": 16, "tie_word_embeddings": True},
    }
    config = transformers.AutoConfig.for_model(family, **text, **settings[family])
    return transformers.AutoModelForCausalLM.from_config(config)


def image_processor(patch_size=16, least=64 * 64, most=160 * 160):
    return transformers.Qwen2VLImageProcessorFast(
        size={"shortest_edge": least, "longest_edge": most},
        patch_size=patch_size,
        image_mean=[0.5, 0.4, 0.6],
        image_std=[0.5, 0.3, 0.4],
    )


def save(family, folder):
    """Returns the model and its tokenizer. All but Llama are saved in shards."""
    torch.manual_seed(0)
    tokenizer = make_tokenizer(family)
    model = make_model(family, tokenizer).eval()
    # Biases and norms start at zero and one, which would hide a mistake in their use.
    for parameter in model.parameters():
        parameter.data += 0.1 * torch.randn_like(parameter)
    model.generation_config = transformers.GenerationConfig(
        do_sample=True, temperature=0.6, top_k=20, top_p=0.95, eos_token_id=[tokenizer.eos_token_id, 0], pad_token_id=0
    )
    model.save_pretrained(folder, max_shard_size="1GB" if family == "llama" else "80KB")
    tokenizer.save_pretrained(folder)
    if family == "qwen3_vl":
        image_processor().save_pretrained(folder)
    return model, tokenizer


if __name__ == "__main__":
    torch.set_num_threads(1)
    for name in sys.argv[2:]:
        save(name, Path(sys.argv[1]) / name)
