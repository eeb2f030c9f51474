"""Embeddings through OpenAI's client, with all-MiniLM-L6-v2's real weights."""

import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import torch
from openai import BadRequestError, NotFoundError
from transformers import AutoModel, AutoTokenizer

MODEL = "sentence-transformers/all-MiniLM-L6-v2"
TEXTS = ["How do I reset my password?", "Größe 語 😀", " ", "A page that is too long. " * 60]


def of_transformers(texts):
    cache = os.environ.get("QUERYSMITH_MODEL_CACHE", Path.home() / ".cache/querysmith/models")
    folder = Path(cache, MODEL.replace("/", "--"))
    batch = AutoTokenizer.from_pretrained(folder)(
        texts, padding=True, truncation=True, max_length=256, return_tensors="pt"
    )
    states = AutoModel.from_pretrained(folder)(**batch).last_hidden_state
    return torch.nn.functional.normalize((states * batch.attention_mask[..., None]).sum(1)), batch.attention_mask.sum()


def test_the_manuals_example_runs(run_example):
    assert run_example("hybrid.md").split() == ["384"]


@pytest.mark.parametrize("options", [{}, {"encoding_format": "float"}])
def test_vectors_are_those_of_transformers(openai, options):
    answer = openai.embeddings.create(model=MODEL, input=TEXTS, **options)

    expected, tokens = of_transformers(TEXTS)
    assert [item.index for item in answer.data] == [0, 1, 2, 3]
    assert (torch.tensor([item.embedding for item in answer.data]) - expected).abs().max() < 1e-4
    assert (answer.model, answer.usage.prompt_tokens) == (MODEL, tokens)


def test_requests_that_share_a_pass_each_get_their_own_vectors(openai):
    texts = [f"Question number {number} " * (1 + number % 3) for number in range(24)]

    with ThreadPoolExecutor(len(texts)) as threads:
        answers = list(threads.map(lambda text: openai.embeddings.create(model=MODEL, input=text), texts))

    assert (torch.tensor([each.data[0].embedding for each in answers]) - of_transformers(texts)[0]).abs().max() < 1e-4


def test_a_shortened_vector_has_length_one(openai):
    vector = torch.tensor(openai.embeddings.create(model=MODEL, input="hello", dimensions=64).data[0].embedding)

    assert vector.shape == (64,)
    assert vector.norm().item() == pytest.approx(1)


@pytest.mark.parametrize(
    ("options", "param", "reason"),
    [
        ({"input": ""}, "input", "empty"),
        ({"input": []}, "input", "1 to 2048"),
        ({"input": [[15339, 1917]]}, "input", "Token ids"),
        ({"input": TEXTS, "extra_body": {"truncate": False}}, "input", "Input 3 has 422 tokens"),
        ({"input": "a", "dimensions": 385}, "dimensions", "from 1 to 384"),
        ({"input": "a", "extra_body": {"prompt_name": "poem"}}, "prompt_name", "prompts"),
    ],
)
def test_a_bad_request_names_its_field(openai, options, param, reason):
    with pytest.raises(BadRequestError, match=reason) as refusal:
        openai.embeddings.create(model=MODEL, **options)

    assert refusal.value.param == param


def test_a_language_model_is_no_encoder(openai):
    with pytest.raises(NotFoundError, match="no encoder"):
        openai.embeddings.create(model="distilbert/distilgpt2", input="hello")
