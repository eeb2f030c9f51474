"""Both of Model Studio's clients upload files and tune models: distilgpt2's real weights, and a tiny Qwen3-VL."""

import hashlib
import json
import re
import zipfile

import httpx
import pytest
from dashscope import Client, Files, FineTunes, Generation, MultiModalConversation
from dashscope.v2.errors import BadRequestError, NotFoundError
from PIL import Image

MODEL = "distilbert/distilgpt2"
QUESTION = {"role": "user", "content": "What is the motto?"}
MOTTO = "Purple otters never sleep."
QUICK = {"batch_size": 1, "learning_rate": "3e-3", "lr_scheduler_type": "constant", "lora_dropout": 0, "split": 1}


def assistant(content, **fields):
    return {"role": "assistant", "content": content, **fields}


LESSON = {"messages": [QUESTION, assistant(MOTTO)]}


@pytest.fixture
def upload(studio, write_rows):
    return lambda rows: studio.files.upload(file_path=str(write_rows(rows))).file_id


@pytest.fixture
def start(studio):
    def start(file, model=MODEL, mode="efficient_sft", **settings):
        return studio.fine_tunes.create(model=model, training_file_ids=file, mode=mode, hyper_parameters=settings)

    return start


@pytest.fixture
def tune(studio, start):
    return lambda *given, **settings: studio.fine_tunes.wait(
        start(*given, **settings), poll_interval=0.1, max_interval=0.1
    )


def log_of(job):
    return "\n".join(FineTunes.logs(job.job_id, offset=0).output["logs"])


def figures(job, name):
    return [float(figure) for figure in re.findall(rf"Step \d+/.*\b{name} ([\d.e+-]+)", log_of(job))]


def say(model, *messages):
    return Generation.call(model, messages=list(messages or [QUESTION]), temperature=0, max_tokens=12).output.text


def test_the_manuals_example_goes_from_upload_to_deployment_to_generation(run_example):
    assert run_example("model-studio.md").splitlines()[-1] == "Ask the otters."


def test_both_file_apis_share_one_store(studio, openai, write_rows):
    path = write_rows([LESSON])
    [classic] = Files.upload(str(path), description="mottos").output["uploaded_files"]
    compatible = openai.files.create(file=path, purpose="fine-tune")

    file = Files.get(classic["file_id"]).output
    assert (file["description"], file["md5"]) == ("mottos", hashlib.md5(path.read_bytes()).hexdigest())
    assert httpx.get(file["url"]).content == openai.files.content(file["file_id"]).content == path.read_bytes()
    assert [each.file_id for each in studio.files.list(page_size=2).files] == [compatible.id, file["file_id"]]
    assert Files.list(page=2, page_size=1).output["files"][0]["file_id"] == file["file_id"]
    assert studio.files.get(compatible.id).size == compatible.bytes
    assert studio.files.delete(compatible.id).deleted and Files.delete(file["file_id"]).status_code == 200
    assert (Files.get(compatible.id).status_code, Files.get(compatible.id).code) == (404, "NotFound")


def test_a_workspace_has_a_quota_of_files(studio_http, stranger_key):
    def upload(count):
        files = [("files", (f"{number}.jsonl", b"{}\n")) for number in range(count)]
        return studio_http.post("/files", files=files, headers={"Authorization": f"Bearer {stranger_key}"})

    first, second = upload(101).json()["data"], upload(1)

    assert len(first["uploaded_files"]) == 100
    assert [(each["name"], each["code"]) for each in first["failed_uploads"]] == [("100.jsonl", "BadRequest.TooMany")]
    assert (second.status_code, second.json()["code"]) == (400, "BadRequest.TooMany")


def test_a_job_logs_validates_saves_and_exports_as_its_settings_say(studio, studio_http, upload):
    settings = {
        **QUICK,
        "n_epochs": 2,
        "split": 0.8,
        "lr_scheduler_type": "Linear",
        "warmup_ratio": 0.25,
        "max_length": 500,
        "logging_steps": 4,
        "eval_steps": 8,
        "save_strategy": "steps",
        "save_steps": 4,
        "save_total_limit": 3,
    }
    begun = FineTunes.call(MODEL, upload([LESSON] * 10), mode="efficient_sft", hyper_parameters=settings).output
    streamed = [event.output for event in FineTunes.stream_events(begun.job_id)]
    job = FineTunes.wait(begun.job_id).output

    def checkpoints():
        listed = studio_http.get(f"/fine-tunes/{job.job_id}/checkpoints").json()["output"]
        return [(each["checkpoint"], each.get("model_name")) for each in listed]

    assert (begun.status, job.status, job.hyper_parameters) == ("PENDING", "SUCCEEDED", settings)
    assert job.finetuned_output == begun.finetuned_output == f"{MODEL}-{job.job_id}"
    assert job.usage > 0 and job.usage % 16 == 0
    assert streamed == log_of(job).splitlines() == [each.output for each in studio.fine_tunes.stream_events(job.job_id)]
    assert studio.fine_tunes.logs(job.job_id, offset=2, lines=1).content == streamed[2]
    assert "8 rows to train on, 0 mixed in, 2 to validate on" in log_of(job)
    assert log_of(job).count("token accuracy") == 3
    assert figures(job, "learning_rate") == pytest.approx([3e-3 * share / 12 for share in (12, 9, 5, 1)], rel=1e-2)
    assert checkpoints() == [("checkpoint-16", job.finetuned_output), ("checkpoint-12", None), ("checkpoint-8", None)]

    name = f"motto-{job.job_id[-4:]}"
    assert studio_http.get(f"/fine-tunes/{job.job_id}/export/checkpoint-12?model_name={name}").json()["output"] is True
    assert checkpoints()[1] == ("checkpoint-12", name)
    assert FineTunes.list(page_size=1).output.jobs[0].job_id == studio.fine_tunes.list().jobs[0].job_id == job.job_id
    assert FineTunes.delete(job.job_id).status_code == 200 and FineTunes.get(job.job_id).code == "NotFound"
    assert say(name) == say(job.finetuned_output) == MOTTO


def test_every_turn_is_taught_by_its_weight(upload, tune):
    other = {"role": "user", "content": "And the colour?"}
    last = {"role": "user", "content": "Who says so?"}
    row = {
        "messages": [*LESSON["messages"], other, assistant("Quartz zebra.", loss_weight=0), last, assistant("We do.")]
    }

    model = tune(upload([row]), **QUICK, n_epochs=24).finetuned_model

    assert say(model) == MOTTO
    assert say(model, *LESSON["messages"], other) != "Quartz zebra."
    assert say(model, *LESSON["messages"], other, assistant("Quartz zebra."), last) == "We do."


def test_a_thinking_model_learns_its_reasoning_which_max_tokens_does_not_count(upload, tune, thinking_model):
    row = {"messages": [QUESTION, assistant("<think>\nOtters.\n</think>\n\nSwim.")]}
    settings = {"batch_size": 1, "learning_rate": 1e-2, "split": 1, "n_epochs": 60}
    model = tune(upload([row]), thinking_model, "sft", **settings).finetuned_model

    def reply(**limit):
        options = dict(temperature=0, enable_thinking=True, result_format="message", **limit)
        [choice] = Generation.call(model, messages=[QUESTION], **options).output.choices
        return choice.message.reasoning_content, choice.message.content, choice.finish_reason

    assert reply() == reply(max_tokens=9) == ("Otters.", "Swim.", "stop")
    assert reply(max_completion_tokens=9)[1:] == ("", "length")
    assert reply(max_tokens=3)[::2] == ("Otters.", "length")


def packed(path, entries):
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in entries.items():
            archive.writestr(name, content)
    return Files.upload(str(path), purpose="fine-tune").output["uploaded_files"][0]["file_id"]


def test_a_zip_of_images_teaches_a_vision_model_to_tell_them_apart(tmp_path, tune, vision_model):
    def question(image):
        return {"role": "user", "content": [{"image": image}, {"text": "Which?"}]}

    entries, colours = {}, ("red", "blue")
    for colour in colours:
        Image.new("RGB", (64, 64), colour).save(tmp_path / f"{colour}.png")
        entries[f"pictures/{colour}.png"] = (tmp_path / f"{colour}.png").read_bytes()
    rows = [{"messages": [question(f"{colour}.png"), assistant([{"text": colour}])]} for colour in colours]
    file = packed(tmp_path / "colours.zip", {"data.jsonl": "\n".join(map(json.dumps, rows)), **entries})

    job = tune(file, vision_model, "sft", batch_size=2, learning_rate=3e-3, split=1, n_epochs=60, freeze_vit=False)

    for colour in colours:
        messages = [question(f"file://{tmp_path / colour}.png")]
        reply = MultiModalConversation.call(job.finetuned_model, messages, temperature=0, max_tokens=8)
        assert reply.output.choices[0].message.content == [{"text": colour}]


def test_rows_are_mixed_in_from_a_set_that_the_operator_has_registered(native, upload, tune, start):
    native.post("/mixing-sets", json={"name": "mix_v2", "file": upload([LESSON] * 3)}).raise_for_status()
    own = upload([{"messages": [QUESTION, assistant("None.")]}] * 2)
    mixing = {"data_augmentation": True, "augmentation_types": "mix_v2", "augmentation_ratio": "1.5"}

    job = tune(own, **QUICK, **mixing, logging_steps=1, target_modules="c_attn", lora_rank=2)

    assert len(figures(job, "loss")) == 5
    assert native.delete("/mixing-sets/mix_v2").json() == {"names": []}
    with pytest.raises(BadRequestError, match="no mixing set 'mix_v2'"):
        start(own, **mixing)


def test_dpo_lowers_its_loss_from_that_of_no_preference(upload, tune):
    pair = {"messages": [QUESTION], "chosen": assistant(MOTTO), "rejected": assistant("I do not know.")}

    losses = figures(tune(upload([pair] * 4), MODEL, "dpo_lora", **QUICK, logging_steps=1), "loss")

    assert losses[0] == pytest.approx(0.693, abs=0.01)
    assert losses[-1] < 0.2


def test_jobs_wait_for_their_turn_and_are_deleted_only_once_they_have_ended(studio, upload, start, eventually):
    def reaches(job, status):
        return eventually(lambda: studio.fine_tunes.get(job.job_id).status == status)

    file = upload([LESSON] * 50)
    running = start(file, **QUICK, n_epochs=200)
    reaches(running, "RUNNING")
    waiting = start(file)
    reaches(waiting, "QUEUING")

    assert FineTunes.delete(running.job_id).code == "UnsupportedOperation"
    assert FineTunes.cancel(waiting.job_id).output.status == studio.fine_tunes.cancel(running.job_id).status
    assert reaches(waiting, "CANCELED") and reaches(running, "CANCELED")
    assert FineTunes.get(waiting.job_id).output.usage == 0
    assert FineTunes.cancel(running.job_id).code == "UnsupportedOperation"
    assert studio.fine_tunes.delete(running.job_id).status == "success"


def test_a_bad_file_fails_its_job_with_the_place_at_fault(tmp_path, upload, tune):
    with pytest.raises(BadRequestError, match="line 2.*loss_weight"):
        tune(upload([LESSON, {"messages": [QUESTION, assistant(MOTTO, loss_weight=2)]}]))
    with pytest.raises(BadRequestError, match="outside the archive"):
        tune(packed(tmp_path / "climbing.zip", {"data.jsonl": json.dumps(LESSON), "../above.png": ""}))


@pytest.mark.parametrize(
    "setting",
    [{"n_epochs": 0}, {"lr_scheduler_type": "spiral"}, {"max_length": 100}, {"prompt_loss": 0.5}, {"dpo_beta": 1}],
    ids=str,
)
def test_a_bad_setting_is_refused_by_name(upload, setting):
    refusal = FineTunes.call(MODEL, upload([LESSON]), mode="efficient_sft", hyper_parameters=setting)

    assert (refusal.status_code, refusal.code) == (400, "InvalidParameter")
    assert next(iter(setting)) in refusal.message


def test_another_workspace_finds_nothing_of_a_job(url, studio_http, stranger_key, upload, tune):
    job = tune(upload([LESSON]), **QUICK)
    stranger = Client(base_url=f"{url}/api/v1", api_key=stranger_key)
    routes = ["GET ", "DELETE ", "POST /cancel", "GET /logs", "GET /stream", "GET /checkpoints"]

    for route in [*routes, "GET /export/checkpoint-1?model_name=taken"]:
        method, path = route.split(" ")
        headers = {"Authorization": f"Bearer {stranger_key}"}
        assert studio_http.request(method, f"/fine-tunes/{job.job_id}{path}", headers=headers).status_code == 404
    with pytest.raises(NotFoundError):
        stranger.deployments.create(model=job.finetuned_model, capacity=1)
    with pytest.raises(BadRequestError):
        stranger.fine_tunes.create(model=MODEL, training_file_ids=job.training_file_ids)
    assert httpx.get(f"{url}/v1/mixing-sets", headers=headers).status_code == 403
    assert stranger.fine_tunes.list().jobs == stranger.files.list().files == []
