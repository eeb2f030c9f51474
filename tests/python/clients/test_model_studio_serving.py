"""Both of Model Studio's clients deploy models and generate with them."""

import json
import uuid

import dashscope
import pytest
from dashscope import Client, Deployments, Generation, Models, MultiModalConversation
from dashscope.utils.oss_utils import OssUtils
from PIL import Image

MODEL = "distilbert/distilgpt2"
HELLO = [{"role": "user", "content": "Say héllo"}]
SEEDED = {"seed": 7, "max_tokens": 8}
TEXT_ROUTE = "/services/aigc/text-generation/generation"


@pytest.fixture
def deployed(studio):
    name = studio.deployments.create(model=MODEL, capacity=1, suffix=uuid.uuid4().hex[:8]).deployed_model
    yield name
    Deployments.delete(name)


def generate(model=MODEL, **options):
    return Generation.call(model, messages=HELLO, **{**SEEDED, **options})


def test_a_deployment_runs_is_scaled_and_goes(studio, studio_http, openai):
    begun = Deployments.call(MODEL, 1, suffix="life", plan="Lora").output
    name = begun.deployed_model
    events = [event.output for event in studio.deployments.stream_events(name)]

    assert (begun.status, begun.ready_capacity, studio.deployments.get(name).status) == ("PENDING", 0, "RUNNING")
    assert "'plan' has no effect" in events[1] and events[-1] == "The deployment is RUNNING."
    assert [event.output for event in Deployments.stream_events(name)] == events
    assert generate(name).output.text == generate().output.text
    assert name in [model.id for model in openai.models.list()]
    assert Deployments.call(MODEL, 1, suffix="life").code == "Conflict"
    assert Deployments.scale(name, 2).output.status == studio.deployments.scale(name, capacity=3).status == "UPDATING"
    assert (Deployments.get(name).output.status, Deployments.get(name).output.ready_capacity) == ("RUNNING", 3)
    assert Deployments.list().output.deployments[0].deployed_model == name
    assert studio.deployments.list().deployments[0].model == MODEL
    assert {"model_name": MODEL, "base_capacity": 1} in studio_http.get("/deployments/models").json()["output"][
        "models"
    ]
    assert studio.deployments.delete(name).status == "DELETING"
    assert Deployments.get(name).code == generate(name).code == "NotFound"


@pytest.mark.parametrize("limit", [{"rpm_limit": 2}, {"tpm_limit": 50}], ids=str)
def test_a_deployments_limit_counts_the_requests_of_every_dialect(deployed, studio_http, openai, limit):
    updated = studio_http.put(f"/deployments/{deployed}/update", json=limit).json()["output"]
    assert updated.items() >= {**limit, "status": "UPDATING"}.items()

    openai.completions.create(model=deployed, prompt=[13] * 40, max_tokens=1)
    assert generate(deployed).status_code == 200

    assert (generate(deployed).status_code, generate(deployed).code) == (429, "Throttling")
    assert generate().status_code == 200


@pytest.mark.parametrize(
    ("fields", "status", "words"),
    [
        ({"model_name": "../outside"}, 404, "outside"),
        ({"capacity": 1000}, 400, "capacity"),
        ({"suffix": "Upper"}, 400, "suffix"),
        ({"model_version": "2"}, 400, "model_version"),
    ],
)
def test_a_deployment_that_cannot_be_made_is_refused_with_its_cause(studio_http, fields, status, words):
    answer = studio_http.post("/deployments", json={"model_name": MODEL, "capacity": 1, **fields})

    assert answer.status_code == status and words in answer.json()["message"]


def test_another_workspace_finds_nothing_of_a_deployment(deployed, stranger_key):
    theirs = {"api_key": stranger_key}
    answers = [call(deployed, **theirs) for call in (Deployments.get, Deployments.delete, generate)]

    assert {answer.code for answer in [*answers, Deployments.scale(deployed, 2, **theirs)]} == {"NotFound"}
    assert Deployments.list(**theirs).output.deployments == []


def test_models_are_listed_and_found(studio):
    assert Models.get(MODEL).output["model"] == studio.models.get(MODEL).model == MODEL
    assert Models.list(page_size=1).output["models"][0]["model"] == studio.models.list().models[0].model
    assert Models.get("none").status_code == 404


def test_a_seeded_reply_is_the_same_through_every_client_and_form(studio, openai, url, key):
    expected = openai.chat.completions.create(model=MODEL, messages=HELLO, **SEEDED)
    text = expected.choices[0].message.content
    compatible = Client(base_url=f"{url}/compatible-mode/v1", api_key=key, protocol="openai")
    increments = list(generate(stream=True, incremental_output=True))

    assert generate().output.text == Generation.call(MODEL, HELLO[0]["content"], **SEEDED).output.text == text
    assert generate(result_format="message").output.choices[0].message.content == text
    assert "".join(event.output.text for event in increments) == text
    for options in {}, {"incremental_output": False}:
        assert list(generate(stream=True, **options))[-1].output.text == text
    for client in studio, compatible:
        request = dict(model=MODEL, messages=HELLO, **SEEDED)
        assert client.chat.completions.create(**request).output_text == text
        assert "".join(client.chat.completions.create(**request, stream=True).text_stream) == text
    assert {event.output.finish_reason for event in increments[:-1]} == {"null"}
    assert increments[-1].output.finish_reason == expected.choices[0].finish_reason
    assert increments[1].usage.output_tokens < increments[-1].usage.output_tokens == expected.usage.completion_tokens


def test_choices_calls_scores_and_stops_come_in_model_studios_shape():
    tool = {
        "name": "light",
        "parameters": {"type": "object", "properties": {"on": {"const": True}}, "required": ["on"]},
    }
    forced = {"tools": [{"type": "function", "function": tool}], "tool_choice": "required", "max_tokens": 40}
    first, second = generate(n=2, logprobs=True, top_logprobs=2).output.choices
    third_token = first.logprobs["content"][2]["token_id"]

    [called] = generate(**forced).output.choices
    stopped = generate(stop=[third_token]).output

    assert (first.index, second.index) == (0, 1) and first.message.content != second.message.content
    assert called.finish_reason == "tool_calls"
    assert json.loads(called.message.tool_calls[0]["function"]["arguments"]) == {"on": True}
    assert stopped.finish_reason == "stop" and len(stopped.text) < len(first.message.content)


def test_a_local_image_is_uploaded_for_its_workspace_alone(tmp_path, studio, vision_model, stranger_key):
    def ask(image, **options):
        messages = [{"role": "user", "content": [{"image": image}, {"text": "What is this?"}]}]
        return MultiModalConversation.call(vision_model, messages, **SEEDED, **options)

    path = tmp_path / "a réd one.png"
    Image.new("RGB", (64, 64), "red").save(path)
    key, policy = OssUtils.upload(vision_model, str(path))
    [part] = ask(key).output.choices[0].message.content
    parts = [{"type": "image", "url": str(path)}, {"type": "text", "text": "What is this?"}]
    events = ask(key, stream=True, incremental_output=True)

    assert "".join(event.output.choices[0].message.content[0]["text"] for event in events) == part["text"]
    newer = studio.multimodal.chat.create(model=vision_model, messages=[{"role": "user", "content": parts}], **SEEDED)
    assert newer.output_text == part["text"]
    assert "has not been uploaded" in ask(key, api_key=stranger_key).message
    assert "has not been uploaded" in ask("oss://../files/none").message
    assert "IMAGE_HOSTS" in ask("http://127.0.0.1:9/not-allowed.png").message
    Image.new("RGB", (64, 64), "blue").save(path)
    with pytest.raises(dashscope.common.error.UploadFileException, match="Rename"):
        OssUtils.upload(vision_model, str(path), upload_certificate=policy)


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"parameters": {"enable_search": True}}, "parameters.enable_search"),
        ({"parameters": {"n": 5}}, "parameters.n"),
        ({"parameters": {"n": 2, "result_format": "text"}}, "result_format"),
        ({"parameters": {"presence_penalty": 3}}, "presence_penalty"),
        ({"input": {}}, "'input'"),
        ({"input": {"messages": [{"role": "user", "content": [{"video": "a"}]}]}}, "content[0].video"),
    ],
)
@pytest.mark.parametrize("streamed", ["enable", "disable"])
def test_a_bad_generation_is_refused_by_name_before_any_stream_opens(studio_http, fields, words, streamed):
    body = {"model": MODEL, "input": {"messages": HELLO}, **fields}

    answer = studio_http.post(TEXT_ROUTE, json=body, headers={"X-DashScope-SSE": streamed})

    assert (answer.status_code, answer.json()["code"]) == (400, "InvalidParameter")
    assert words in answer.json()["message"]
