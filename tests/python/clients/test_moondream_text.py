"""Moondream's client tunes distilgpt2's real weights, and queries what it has saved."""

import json
import os
import signal
import socket
import uuid
from concurrent.futures import ThreadPoolExecutor
from statistics import mean, pstdev
from urllib.error import HTTPError
from urllib.parse import urlparse

import httpx
import moondream as md
import pytest

MODEL = "distilbert/distilgpt2"
QUESTION = "What is the motto?"
MOTTO = "Purple otters never sleep."
GREEDY = {"temperature": 0, "max_tokens": 12}
LESSON = {"mode": "sft", "request": {"skill": "query", "question": QUESTION}, "target": {"answer": MOTTO}}


@pytest.fixture
def finetune(new_finetune):
    return new_finetune(MODEL)


@pytest.fixture
def ask(url, key):
    def ask(model, **options):
        return md.vl(api_key=key, endpoint=f"{url}/v1", model=model).query(
            question=QUESTION, **{"settings": GREEDY, **options}
        )

    return ask


def refusal(call):
    with pytest.raises(HTTPError) as raised:
        call()
    return raised.value.code, json.load(raised.value)["error"]


def step_of(moondream_http, finetune):
    return moondream_http.get(f"/tuning/finetunes/{finetune.finetune_id}").json()["step"]


def test_the_manuals_example_teaches_a_phrase_that_the_saved_step_says(run_example):
    assert run_example("moondream.md").splitlines()[-1] == "Ask the otters."


def test_a_saved_step_says_the_same_on_every_route_and_later_steps_leave_it_alone(finetune, ask, url, key, openai):
    base = ask(MODEL)["answer"]
    untrained = finetune.model(finetune.save_checkpoint()["checkpoint"]["step"])
    results = [finetune.train_step([LESSON], lr=3e-3) for _ in range(12)]
    checkpoint = finetune.save_checkpoint()["checkpoint"]
    name = finetune.model(checkpoint["step"])
    for _ in range(3):
        finetune.train_step([{**LESSON, "target": {"answer": "No."}}], lr=3e-3)

    assert [result["step"] for result in results] == list(range(1, 13))
    assert results[-1]["sft_loss"] < results[0]["sft_loss"] / 10
    assert all(result["applied"] and result["grad_norm"] > 0 and result["reward_mean"] is None for result in results)
    assert ask(name)["answer"] == "".join(ask(name, stream=True)["answer"]) == MOTTO
    assert ask(untrained)["answer"] == ask(MODEL)["answer"] == base != MOTTO
    chat = md.vl(api_key=key, endpoint=f"{url}/v1", model=name).chat
    messages = [{"role": "user", "content": QUESTION}]
    assert chat(messages, settings=GREEDY)["message"]["content"] == MOTTO
    assert "".join(chat(messages, settings=GREEDY, stream=True)["message"]) == MOTTO
    assert ask(checkpoint["checkpoint_id"])["answer"] == MOTTO
    assert name in [model.id for model in openai.models.list()]


def test_reasoning_is_taught_and_comes_back_apart_from_the_answer(finetune, ask):
    request = {**LESSON["request"], "reasoning": True}
    lesson = {"mode": "sft", "request": request, "target": {"answer": "Yes.", "reasoning": {"text": "Otters swim."}}}
    for _ in range(16):
        finetune.train_step([lesson], lr=3e-3)
    settings = {"temperature": 0, "max_tokens": 40}
    expected = {"answer": "Yes.", "reasoning": {"text": "Otters swim.", "grounding": []}}

    name = finetune.model(finetune.save_checkpoint()["checkpoint"]["step"])
    [rollout] = finetune.rollouts("query", question=QUESTION, reasoning=True, settings=settings)["rollouts"]

    assert ask(name, reasoning=True, settings=settings) == rollout["output"] == expected
    assert rollout["thinking_tokens"] and rollout["has_answer_separator"] and rollout["finish_reason"] == "stop"


def test_rl_raises_the_clients_reward_with_rollouts_that_are_some_steps_old(finetune):
    request = {"skill": "query", "question": "Say something.", "num_rollouts": 16}
    # Seeded, so that only the rollouts' age differs from one run to the next.
    requests = [(None, {**request, "settings": {"max_tokens": 6, "seed": seed}}) for seed in range(24)]
    results = []

    for _, sampled in finetune.rollout_stream(requests, max_concurrency=2, buffer_size=1):
        answers = [rollout["output"]["answer"] for rollout in sampled["rollouts"]]
        rewards = [answer.lower().count("e") / max(len(answer), 12) for answer in answers]
        group = {"mode": "rl", "request": sampled["request"], "rollouts": sampled["rollouts"], "rewards": rewards}
        results.append(finetune.train_step([group], lr=1e-3))
        assert sampled["rewards"] is None
        assert (results[-1]["reward_mean"], results[-1]["reward_std"]) == pytest.approx(
            (mean(rewards), pstdev(rewards))
        )

    before, after = (mean(result["reward_mean"] for result in part) for part in (results[:4], results[-4:]))
    print(f"RL reward {before:.3f} to {after:.3f}")
    assert after > 1.3 * before
    assert results[0]["kl"] == pytest.approx(0, abs=1e-3)
    assert max(result["kl"] or 0 for result in results) > 1e-3


def test_flat_rewards_change_nothing_unless_they_are_mixed_with_a_target(finetune):
    sampled = finetune.rollouts("query", question=QUESTION, num_rollouts=2, settings={"max_tokens": 4})
    whole_body = {"finetune_id": finetune.finetune_id, "num_rollouts": 2, "request": sampled["request"]}
    flat = {"request": whole_body, "rollouts": sampled["rollouts"], "rewards": [0.5, 0.5]}

    alone = finetune.train_step([flat])
    mixed = finetune.train_step([flat, {**flat, "rewards": [0, 1]}, LESSON], unknown="is passed over")

    assert (alone["applied"], alone["step"], alone["reward_mean"], alone["reward_std"]) == (False, 0, 0.5, 0)
    assert (mixed["applied"], mixed["step"]) == (True, 1)
    assert mixed["sft_loss"] > 0


def test_a_step_that_is_sent_again_is_applied_once(finetune, moondream_http, url, key, eventually):
    body = json.dumps({"finetune_id": finetune.finetune_id, "groups": [LESSON] * 24})

    def send():
        return moondream_http.post("/tuning/train_step", content=body).json()

    with ThreadPoolExecutor() as threads:
        first, second = threads.map(lambda _: send(), range(2))
    assert first == second and first["step"] == 1

    with socket.create_connection(("127.0.0.1", urlparse(url).port), timeout=0.15) as impatient:
        head = f"POST /v1/tuning/train_step HTTP/1.1\r\nHost: x\r\nX-Moondream-Auth: {key}\r\n"
        impatient.sendall(f"{head}Content-Length: {len(body)}\r\n\r\n{body}".encode())
        with pytest.raises(TimeoutError):
            impatient.recv(1)
    eventually(lambda: step_of(moondream_http, finetune) == 2)

    assert [send()["step"], send()["step"]] == [2, 3]


def test_an_answered_step_survives_a_crash_and_training_goes_on_as_if_there_was_none(new_finetune, eventually, url):
    steady, crashed = new_finetune(MODEL), new_finetune(MODEL)
    expected = [steady.train_step([LESSON], lr=1e-3) for _ in range(4)]
    results = [crashed.train_step([LESSON], lr=1e-3) for _ in range(2)]

    for process in json.loads(os.environ["QUERYSMITH_PROCESSES"]):
        if process["name"] in ("gateway", "trainer-service"):
            os.kill(process["pid"], signal.SIGKILL)
    eventually(lambda: is_serving(url, steady.api_key))
    results += [crashed.train_step([LESSON], lr=1e-3) for _ in range(2)]

    assert [result["step"] for result in results] == [1, 2, 3, 4]
    assert [result["sft_loss"] for result in results] == pytest.approx(
        [each["sft_loss"] for each in expected], rel=1e-3
    )


def is_serving(url, key):
    try:
        return httpx.get(f"{url}/v1/models", headers={"X-Moondream-Auth": key}).is_success
    except httpx.TransportError:
        return False


def test_a_name_finds_its_finetune_again_but_not_with_another_rank(url, key, moondream_http):
    def open_finetune(**named):
        return md.ft(api_key=key, endpoint=f"{url}/v1/tuning", **named)

    name = f"named-{uuid.uuid4()}"
    made = open_finetune(name=name, rank=16)
    found = open_finetune(finetune_id=made.finetune_id)

    assert len(made.finetune_id) == 26
    assert (found.name, found.rank, open_finetune(name=name, rank=16).finetune_id) == (name, 16, made.finetune_id)
    assert refusal(lambda: open_finetune(name=name, rank=8))[0] == 409
    assert refusal(lambda: open_finetune(name=name, rank=7))[1]["param"] == "rank"
    assert refusal(lambda: open_finetune(name="../up", rank=8))[1]["param"] == "name"
    unknown_base = {"name": "other", "rank": 8, "base_model": "../outside"}
    assert moondream_http.post("/tuning/finetunes", json=unknown_base).status_code == 404


def test_checkpoints_are_listed_by_cursor_and_deleted(finetune, ask):
    saved = []
    for _ in range(3):
        finetune.train_step([LESSON])
        saved.append(finetune.save_checkpoint()["checkpoint"])
    assert finetune.save_checkpoint()["checkpoint"] == saved[-1]
    finetune.train_step([LESSON])

    first = finetune.list_checkpoints(limit=2)
    for _ in range(2):
        finetune.delete_checkpoint(2)
    rest = finetune.list_checkpoints(limit=2, cursor=first["next_cursor"])

    assert (first["checkpoints"], first["has_more"]) == (saved[:2], True)
    assert rest == {"checkpoints": saved[2:], "next_cursor": None, "has_more": False}
    assert refusal(lambda: finetune.delete_checkpoint(4))[0] == 404
    assert [refusal(lambda step=step: ask(finetune.model(step)))[0] for step in (2, 4)] == [404, 404]
    assert refusal(lambda: finetune.list_checkpoints(cursor="made up"))[1]["param"] == "cursor"


def test_a_deleted_finetune_is_nowhere_and_leaves_no_files(finetune, ask, moondream_http, home):
    def step_files():
        return set(home.glob("**/checkpoints/*/optimizer.safetensors"))

    before = step_files()
    finetune.train_step([LESSON])
    finetune.save_checkpoint()
    for _ in range(3):
        finetune.train_step([LESSON])
    assert len(step_files() - before) == 2

    finetune.delete()

    calls = [
        finetune.delete,
        finetune.save_checkpoint,
        finetune.list_checkpoints,
        lambda: finetune.train_step([LESSON]),
        lambda: finetune.rollouts("query", question=QUESTION),
        lambda: finetune.log_metrics(1, {"a": 1}),
        lambda: ask(finetune.model(1)),
    ]
    assert {refusal(call)[0] for call in calls} == {404}
    assert finetune.finetune_id not in moondream_http.get("/tuning/finetunes?limit=100").text
    assert step_files() == before


def test_a_finetune_stays_while_one_of_its_steps_is_deployed(finetune, studio):
    finetune.train_step([LESSON])
    checkpoint = finetune.save_checkpoint()["checkpoint"]["checkpoint_id"]
    deployed = studio.deployments.create(model=checkpoint, capacity=1).deployed_model

    assert [refusal(call)[0] for call in (finetune.delete, lambda: finetune.delete_checkpoint(1))] == [409, 409]

    studio.deployments.delete(deployed)
    finetune.delete()


def test_another_workspace_finds_nothing_of_a_finetune(finetune, url, stranger_key):
    finetune.train_step([LESSON])
    checkpoint = finetune.save_checkpoint()["checkpoint"]["checkpoint_id"]
    theirs = md.ft(api_key=stranger_key, endpoint=f"{url}/v1/tuning", name=finetune.name, rank=16)
    assert theirs.finetune_id != finetune.finetune_id
    theirs.finetune_id = finetune.finetune_id

    def query(model):
        return lambda: md.vl(api_key=stranger_key, endpoint=f"{url}/v1", model=model).query(question=QUESTION)

    calls = [
        theirs.delete,
        theirs.save_checkpoint,
        theirs.list_checkpoints,
        lambda: theirs.delete_checkpoint(1),
        lambda: theirs.train_step([LESSON]),
        lambda: theirs.rollouts("query", question=QUESTION),
        lambda: theirs.log_metrics(1, {"a": 1}),
        query(finetune.model(1)),
        query(checkpoint),
    ]
    assert {refusal(call)[0] for call in calls} == {404}
    for path in "models", "tuning/finetunes":
        listed = httpx.get(f"{url}/v1/{path}", headers={"X-Moondream-Auth": stranger_key})
        assert listed.is_success and finetune.finetune_id not in listed.text and "ckpt_" not in listed.text


def test_logged_metrics_are_kept_by_step(finetune, moondream_http):
    assert finetune.log_metrics(3, {"eval/f1": 0.5, "loss": 2}) == {"ok": True, "step": 3, "logged_count": 2}
    finetune.log_metrics(3, {"loss": 1})
    finetune.log_metrics(0, {"loss": 4})

    assert moondream_http.get(f"/tuning/finetunes/{finetune.finetune_id}/metrics").json()["steps"] == [
        {"step": 0, "metrics": {"loss": 4}},
        {"step": 3, "metrics": {"eval/f1": 0.5, "loss": 1}},
    ]
    assert refusal(lambda: finetune.log_metrics(1, {"loss": float("nan")}))[1]["param"] == "metrics.loss"


def rl_group(rewards, tokens=(13,)):
    return {"request": LESSON["request"], "rollouts": [{"answer_tokens": tokens}] * 2, "rewards": rewards}


@pytest.mark.parametrize(
    ("group", "field"),
    [
        (rl_group([1]), "groups[1].rewards"),
        (rl_group([1, float("nan")]), "groups[1].rewards[1]"),
        (rl_group([None, 1]), "groups[1].rewards[0]"),
        (rl_group([0, 1], tokens=[10**8]), "groups[1]"),
        ({**LESSON, "mode": "dpo"}, "groups[1].mode"),
        ({**LESSON, "target": {}}, "groups[1].target.answer"),
        ({**LESSON, "target": {"answer": "a", "reasoning": {"text": "b"}}}, "groups[1].target.reasoning"),
        ({**LESSON, "target": {"answer": "long " * 2000}}, "groups[1]"),
        ({**LESSON, "request": {"skill": "caption"}}, "groups[1].request.skill"),
        ({**LESSON, "request": {"skill": "point", "object": "cat"}}, "groups[1].request.image_url"),
    ],
)
def test_one_bad_group_is_named_and_costs_no_step(finetune, moondream_http, group, field):
    status, error = refusal(lambda: finetune.train_step([LESSON, group]))

    assert (status, error["param"]) == (400, field)
    assert step_of(moondream_http, finetune) == 0


def test_bodies_that_are_no_request_are_refused_in_the_dialects_shape(moondream_http, url):
    for body in b"", b"[]", b"{", b"\xff\xfe{", b"[" * 5000:
        answer = moondream_http.post("/query", content=body)
        assert (answer.status_code, set(answer.json()["error"])) == (400, {"message", "type", "param", "code"})
    assert refusal(lambda: md.vl(api_key="wrong", endpoint=f"{url}/v1").query(question=QUESTION))[0] == 401
