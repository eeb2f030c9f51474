"""Chat and completions through OpenAI's and Fireworks' clients, with distilgpt2's real weights."""

import json

import httpx
import pytest
from fireworks import BadRequestError as FireworksRefusal
from openai import AuthenticationError, BadRequestError, NotFoundError, OpenAI

MODEL = "distilbert/distilgpt2"
HELLO = [{"role": "user", "content": "Say héllo"}]
WEATHER = {
    "type": "function",
    "function": {
        "name": "weather",
        "parameters": {"type": "object", "properties": {"city": {"enum": ["Oslo", "Lima"]}}, "required": ["city"]},
    },
}


@pytest.fixture(params=["openai", "fireworks"])
def client(request):
    return request.getfixturevalue(request.param)


def test_the_manuals_example_runs(run_example):
    assert json.loads(run_example("completions.md"))["colour"] in ("red", "green", "blue")


def test_a_streamed_chat_says_what_a_whole_one_does_and_ends_with_its_usage(client):
    request = {"model": MODEL, "messages": HELLO, "seed": 7, "n": 2, "max_tokens": 8}

    whole = client.chat.completions.create(**request)
    chunks = list(
        client.chat.completions.create(**request, stream=True, extra_body={"stream_options": {"include_usage": True}})
    )

    for choice in whole.choices:
        own = [part for chunk in chunks for part in chunk.choices if part.index == choice.index]
        assert own[0].delta.role == "assistant"
        assert "".join(part.delta.content or "" for part in own) == choice.message.content
        assert own[-1].finish_reason == choice.finish_reason
    assert chunks[-1].choices == []
    assert chunks[-1].usage == chunks[-2].usage == whole.usage


def test_a_text_is_continued_the_same_streamed_or_not(client):
    request = {"model": MODEL, "prompt": "The capital of France is", "temperature": 0, "max_tokens": 6}

    text = client.completions.create(**request).choices[0].text

    assert text.strip()
    assert "".join(chunk.choices[0].text for chunk in client.completions.create(**request, stream=True)) == text


def test_a_forced_call_has_the_arguments_that_its_schema_asks_for(client):
    choice = client.chat.completions.create(
        model=MODEL, messages=HELLO, tools=[WEATHER], tool_choice="required", temperature=0
    ).choices[0]

    assert choice.finish_reason == "tool_calls"
    assert json.loads(choice.message.tool_calls[0].function.arguments)["city"] in ("Oslo", "Lima")


def test_fireworks_tells_the_two_shapes_of_logprobs_apart(fireworks):
    request = {"model": MODEL, "prompt": "One, two,", "temperature": 0, "max_tokens": 2, "echo": True}

    legacy = fireworks.completions.create(**request, logprobs=2).choices[0]
    modern = fireworks.completions.create(**request, logprobs=True, top_logprobs=2, raw_output=True).choices[0]

    assert legacy.text == "One, two," + modern.raw_output.completion != "One, two,"
    assert "".join(legacy.logprobs.tokens) == legacy.text
    assert [entry.logprob for entry in modern.logprobs.content[1:]] == legacy.logprobs.token_logprobs[1:]
    assert [entry.text_offset for entry in modern.logprobs.content] == legacy.logprobs.text_offset


def test_a_limit_beyond_the_context_is_lowered_unless_that_is_refused(fireworks):
    request = {"model": MODEL, "prompt": [13] * 1020, "max_tokens": 100, "ignore_eos": True}

    assert fireworks.completions.create(**request).usage.total_tokens == 1024
    with pytest.raises(FireworksRefusal, match="context_length_exceeded"):
        fireworks.completions.create(**request, context_length_exceeded_behavior="error")


def test_a_model_whose_name_has_a_slash_is_listed_and_found(openai):
    assert MODEL in [model.id for model in openai.models.list()]
    assert openai.models.retrieve(MODEL).id == MODEL


def test_refusals_become_the_clients_own_exceptions(openai, url):
    with pytest.raises(BadRequestError) as refusal:
        openai.completions.create(model=MODEL, prompt="a", best_of=2, stream=True)
    assert refusal.value.param == "best_of"
    with pytest.raises(NotFoundError):
        openai.chat.completions.create(model="ckpt_0123abcd", messages=HELLO)
    with pytest.raises(AuthenticationError):
        OpenAI(base_url=f"{url}/compatible-mode/v1", api_key="wrong").models.list()


@pytest.mark.parametrize(
    ("body", "status", "cause"),
    [("", 400, "body"), ("{}", 400, "model"), ('{"a": ' * 2000, 400, "nest"), (" " * (65 << 20), 413, "64 MB")],
    ids=["empty", "nameless", "deep", "large"],
)
def test_a_body_beyond_reason_is_refused_with_its_cause(url, key, body, status, cause):
    answer = httpx.post(f"{url}/v1/completions", content=body, headers={"Authorization": f"Bearer {key}"})

    assert answer.status_code == status
    assert cause in answer.json()["error"]["message"]
