"""Renders conversations with real chat templates, as transformers does.

Usage: chat_reference.py FOLDER SMOLLM2_FOLDER
"""

import json
import os
import sys
from importlib.metadata import distribution
from pathlib import Path

from jinja2 import TemplateError
from tokenizers import Tokenizer, decoders, models, pre_tokenizers, processors

# Tokenizers need no torch, which takes most of this script's time to import.
os.environ["USE_TORCH"] = "0"
from transformers import PreTrainedTokenizerFast

TEMPLATES = Path(distribution("trl").locate_file("trl/chat_templates"))
NUMBERS = {"default": 1e-5, "minimum": 2.0, "maximum": 1e22, "enum": [0.0001, -3, 10**20, None], "not": {}, "anyOf": []}
PROPERTIES = {"query": {"type": "string", "description": "it's"}, "k": {"type": "number", "description": "", **NUMBERS}}
SEARCH = {
    "name": "search",
    "description": 'Finds <pages> & "cafés" 😀\n\x1f\\',
    "parameters": {"type": "object", "properties": PROPERTIES, "required": ["query"]},
}
TOOLS = [{"type": "function", "function": SEARCH}]
SNIPPETS = [
    "{{ not 1 == 2 }} {{ not 'a' in 'abc' }} {{ not x is defined }} {{ 0 and 1 }} {{ 'a' and 'b' }} {{ '' or none }}",
    "{{ 'false' and 'yes' }} {{ 1 == '1' }} {{ 1 in ['1'] }} {{ [1, {'a': 2.0}] == [1.0, {'a': 2}] }} {{ -7 % 3 }}",
    "{{ 'a😀bc'[1] }} {{ 'a😀bc'[::-2] }} {{ 'a😀' | length }} {{ [1, 2, 3, 4][-3:9:2] }} {{ [1, 2, 3][5:0:-1] }}",
    "{{ ' a  b '.split() }} {{ 'a,b,c'.split(',', 1) }} {{ 'xxaxx'.strip('x') }} {{ 'aaa' | replace('a', 'b', 2) }}",
    "{{ tools }} {{ tools | tojson(indent=2, sort_keys=true, ensure_ascii=true) }}",
    "{{ tools | tojson(separators=(',', ':')) }} {{ '-' * 3 ~ 1.5 ~ none }} {{ 'a' 'b' }} {{ range(5, 0, -2) | list }}",
    "{% for x in [1, 2, 3] if x > 1 %}{{ y }}{% set y = x %}{{ loop.previtem }}/{{ loop.revindex }}{% endfor %}",
    "{% for x in [] %}a{% else %}b{% endfor %}{% for k, v in {'b': 1, 'A': 2} | dictsort %}{{ k }}{{ v }}{% endfor %}",
    "{% for x in [1, 2, 3] %}{% if x %}<{% if x == 2 %}{% continue %}{% endif %}>{% endif %}{{ x }}{% endfor %}",
    "{% set a = 1 %}{% macro m(a, b=2) %}{{ a is defined }}{{ b }}{% endmacro %}{{ m() }}{{ m(0, b=3) }}",
    "{{ [{'a': 1}, {'a': 0}] | selectattr('a') | map(attribute='a') | join }} {{ ['x '] | map('trim') | first }}",
    "{{ x | default(1) }} {{ none | default(1) }} {{ '' | default(1, true) }} {{ 'aB c' | capitalize }} {{ '7' | int }}",
    "a {% if true %}\n  b\n  {# note -#}\n c {# note #}{%- endif %}\r\n  {%+ if true +%}\n{ {{- 1 }}{% endif %}\n\n",
]


def say(role, content, **more):
    return {"role": role, "content": content, **more}


def call(**arguments):
    return {"id": "123456789", "type": "function", "function": {"name": "search", "arguments": arguments}}


ASKED = [say("system", " Be brief.\u00a0"), say("user", " {{ 1 + 1 }} naïve 😀\n")]
THOUGHT = [say("assistant", "<think>\nOld.\n</think>\n\nFirst."), say("user", "false")]
SEARCHED = [say("assistant", "", reasoning_content="Look.", tool_calls=[call(query="é", k=2)]), say("tool", 'a "b"')]
TWICE = [say("assistant", "Both.", tool_calls=[call(query="a"), call()]), say("tool", "1"), say("tool", "2")]
SHOWN = [{"type": "image"}, {"type": "text", "text": "Which?"}, {"type": "image"}]
CHATS = {
    "question": ([say("user", "Hi"), say("assistant", "Hello.")], None),
    "history": ([*ASKED, *THOUGHT, say("assistant", "Second.")], None),
    "reasoning": ([*ASKED, *THOUGHT, say("assistant", "Second.", reasoning_content="New.")], None),
    "call": ([say("user", "Find it"), SEARCHED[0]], TOOLS),
    "result": ([*ASKED, *SEARCHED, say("assistant", "Found.")], TOOLS),
    "two calls": ([*ASKED, *TWICE, say("assistant", "Found.")], TOOLS),
    "images": ([say("user", SHOWN), SEARCHED[0], say("tool", SHOWN), say("assistant", "That.")], TOOLS),
}
PLAIN = ["question", "history"]
WITH_TOOLS = [*PLAIN, "reasoning", "call", "result"]
DATED = {"date_string": "1 May 2025"}
CASES = [
    ("qwen2_5", [*WITH_TOOLS, "two calls"], {}),
    ("qwen3", [*WITH_TOOLS, "two calls"], {}),
    ("qwen3", WITH_TOOLS, {"enable_thinking": True}),
    ("qwen3", [*PLAIN, "result"], {"enable_thinking": False}),
    ("qwen3_instruct_2507", WITH_TOOLS, {}),
    ("qwen3_vl", list(CHATS), {}),
    ("qwen3_vl", ["images"], {"add_vision_id": True}),
    ("qwen3_5_think", WITH_TOOLS, {}),
    ("llama3", PLAIN, {}),
    ("llama3_1", WITH_TOOLS, {}),
    ("llama3_2", WITH_TOOLS, {**DATED, "tools_in_user_message": False}),
]


def byte_tokenizer(llama):
    """Its tokens are the bytes, and the added tokens of Llama 3 or Qwen3."""
    alphabet = sorted(pre_tokenizers.ByteLevel.alphabet())
    tokenizer = Tokenizer(models.BPE({byte: index for index, byte in enumerate(alphabet)}, []))
    tokenizer.pre_tokenizer = pre_tokenizers.ByteLevel(add_prefix_space=False)
    tokenizer.decoder = decoders.ByteLevel()
    if llama:
        first = "<|begin_of_text|>"
        tokenizer.add_special_tokens([first, "<|start_header_id|>", "<|end_header_id|>", "<|eot_id|>"])
        tokenizer.post_processor = processors.TemplateProcessing(f"{first} $A", None, [(first, len(alphabet))])
        return PreTrainedTokenizerFast(tokenizer_object=tokenizer, bos_token=first, eos_token="<|eot_id|>")
    tokenizer.add_special_tokens(["<|im_start|>", "<|im_end|>", "<|vision_start|>", "<|image_pad|>", "<|vision_end|>"])
    tokenizer.add_tokens(["<think>", "</think>", "<tool_call>", "</tool_call>"])
    return PreTrainedTokenizerFast(tokenizer_object=tokenizer, eos_token="<|im_end|>")


def save_tokenizer(name, folder):
    tokenizer = byte_tokenizer(name.startswith("llama"))
    tokenizer.chat_template = (TEMPLATES / f"{name}.jinja").read_text()
    tokenizer.save_pretrained(folder, save_jinja_files=name != "qwen2_5")


def chats(folder, names, options):
    tokenizer = PreTrainedTokenizerFast.from_pretrained(folder)
    for name in names:
        messages, tools = CHATS[name]
        prompt = {"conversation": messages[:-1], "tools": tools, "add_generation_prompt": True, **options}
        yield {
            "name": f"{folder.name}: {name} {options}",
            "folder": str(folder),
            "messages": messages,
            "tools": tools or [],
            "options": options,
            "prompt": tokenizer.apply_chat_template(tokenize=False, **prompt),
            "prompt_tokens": tokenizer.apply_chat_template(**prompt),
            "whole": tokenizer.apply_chat_template(messages, tools, tokenize=False, **options),
        }


def renderings(tokenizer, name, source, chat_names):
    for chat in chat_names:
        messages, tools = CHATS[chat]
        variables = {"messages": messages, "tools": tools, "documents": None, "add_generation_prompt": True}
        try:
            text = tokenizer.apply_chat_template(messages, tools, None, source, True, tokenize=False)
        except (TemplateError, TypeError):
            text = None
        yield {"name": name, "source": source, "variables": {**variables, **tokenizer.special_tokens_map}, "text": text}


def main(root, smollm2):
    reference = {"chats": list(chats(smollm2, PLAIN, {})), "renderings": []}
    for name, names, options in CASES:
        save_tokenizer(name, root / name)
        reference["chats"] += chats(root / name, names, options)
    tokenizer = byte_tokenizer(llama=True)
    for snippet in SNIPPETS:
        reference["renderings"] += renderings(tokenizer, snippet, snippet, ["call"])
    for file in sorted(TEMPLATES.glob("*.jinja")):
        source = file.read_text()
        # TRL's own variants add little, and a template that prints the date could differ across midnight.
        if (file.stem == "qwen3_training" or "_training" not in file.stem) and "strftime_now" not in source:
            reference["renderings"] += renderings(tokenizer, file.name, source, ["reasoning", "result"])
    (root / "reference.json").write_text(json.dumps(reference))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
