"""OpenAI's client uploads files and tunes distilgpt2's real weights."""

import pytest
from openai import BadRequestError, NotFoundError, OpenAI

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")

MODEL = "distilbert/distilgpt2"
QUESTION = [{"role": "user", "content": "What is the motto?"}]
MOTTO = "Purple otters never sleep."


def assistant(text, **fields):
    return {"role": "assistant", "content": text, **fields}


LESSON = {"messages": [*QUESTION, assistant(MOTTO)]}


@pytest.fixture
def upload(openai, write_rows):
    return lambda rows: openai.files.create(file=write_rows(rows), purpose="fine-tune").id


@pytest.fixture
def jobs(openai):
    return openai.fine_tuning.jobs


@pytest.fixture
def start(jobs, upload):
    def start(rows, kind="supervised", model=MODEL, options=None, **settings):
        method = {"type": kind, kind: {"hyperparameters": settings}}
        return jobs.create(model=model, training_file=upload(rows), method=method, **(options or {}))

    return start


@pytest.fixture
def ended(jobs, eventually):
    def wait(job):
        eventually(lambda: jobs.retrieve(job.id).finished_at)
        return jobs.retrieve(job.id)

    return wait


def say(openai, model):
    reply = openai.chat.completions.create(model=model, messages=QUESTION, temperature=0, max_tokens=12)
    return reply.choices[0].message.content


def losses(jobs, job):
    figures = [event.data for event in jobs.list_events(job.id, limit=7) if event.type == "metrics"]
    return {each["step"]: each["train_loss"] for each in reversed(figures) if "train_loss" in each}


def test_the_manuals_example_teaches_a_phrase(run_example):
    assert run_example("openai.md").splitlines()[-1] == "Ask the otters."


def test_files_are_stored_listed_read_and_deleted_under_either_prefix(openai, url, key, write_rows):
    compatible = OpenAI(base_url=f"{url}/compatible-mode/v1", api_key=key)
    path = write_rows([LESSON])
    older = openai.files.create(file=path, purpose="fine-tune")
    newer = compatible.files.create(file=path, purpose="fine-tune")

    assert (older.bytes, older.filename, older.status) == (path.stat().st_size, path.name, "processed")
    assert compatible.files.list(purpose="fine-tune", limit=2).data == [newer, older]
    assert list(openai.files.list(purpose="fine-tune", order="asc", limit=1))[-2:] == [older, newer]
    assert openai.files.content(newer.id).content == path.read_bytes()
    assert compatible.files.delete(older.id).deleted
    with pytest.raises(NotFoundError):
        openai.files.retrieve(older.id)


def test_a_job_reports_each_step_and_its_checkpoints_answer_and_train_on(openai, jobs, start, upload, ended):
    options = {"validation_file": upload([LESSON]), "suffix": "motto", "metadata": {"team": "otters"}, "seed": 3}
    begun = start([LESSON] * 6, options=options, n_epochs=2, batch_size=1, learning_rate_multiplier=15)
    assert (begun.status, begun.fine_tuned_model) == ("validating_files", None)

    job = ended(begun)
    last, first = jobs.checkpoints.list(job.id).data

    assert (job.status, job.fine_tuned_model) == ("succeeded", f"ft:{MODEL}:default:motto:{job.id}")
    assert job.trained_tokens > 0 and job.trained_tokens % 12 == 0
    assert list(losses(jobs, job)) == list(range(1, 13))
    assert (first.step_number, last.step_number, last.metrics.train_mean_token_accuracy) == (6, 12, 1)
    assert last.metrics.valid_loss < first.metrics.valid_loss
    assert say(openai, job.fine_tuned_model) == say(openai, last.fine_tuned_model_checkpoint) == MOTTO
    assert say(openai, first.fine_tuned_model_checkpoint) != say(openai, MODEL)
    assert [each.id for each in jobs.list(metadata={"team": "otters"})] == [job.id]
    assert openai.models.retrieve(job.fine_tuned_model).id == job.fine_tuned_model

    further = ended(start([LESSON], model=job.fine_tuned_model, n_epochs=1))
    assert losses(jobs, further)[1] < losses(jobs, job)[1] / 10

    assert openai.models.delete(job.fine_tuned_model).deleted
    assert say(openai, further.fine_tuned_model) == MOTTO
    for gone in lambda: say(openai, job.fine_tuned_model), lambda: openai.models.delete(MODEL):
        with pytest.raises(NotFoundError):
            gone()


def test_dpo_moves_a_preference(openai, start, ended):
    def likelihood(model, reply):
        chat = openai.chat.completions.create(
            model=model, messages=QUESTION, max_tokens=1, extra_body={"raw_output": True}
        )
        prompt = chat.choices[0].raw_output["prompt_fragments"][0]
        scored = openai.completions.create(model=model, prompt=prompt + reply, max_tokens=0, echo=True, logprobs=0)
        scores = scored.choices[0].logprobs
        return sum(
            score for score, at in zip(scores.token_logprobs, scores.text_offset, strict=True) if at >= len(prompt) - 1
        )

    def margin(model):
        return likelihood(model, MOTTO) - likelihood(model, "I do not know.")

    pair = {
        "input": {"messages": QUESTION},
        "preferred_output": [assistant(MOTTO)],
        "non_preferred_output": [assistant("I do not know.")],
    }
    job = ended(start([pair] * 8, "dpo", n_epochs=1, batch_size=1, learning_rate_multiplier=5, beta="auto"))

    print(f"DPO margin {margin(MODEL):.1f} to {margin(job.fine_tuned_model):.1f}")
    assert job.method.dpo.hyperparameters.beta == 0.1
    assert margin(MODEL) < 0 < margin(job.fine_tuned_model)


def test_a_paused_job_gives_way_and_then_ends_as_if_it_had_never_paused(jobs, start, ended, eventually):
    rows = [{"messages": [*QUESTION, assistant(f"It is number {number}.")]} for number in range(60)]
    settings = {"options": {"seed": 1}, "n_epochs": 1, "batch_size": 1}
    interrupted = start(rows, **settings)
    eventually(lambda: jobs.retrieve(interrupted.id).status == "running")

    assert jobs.pause(interrupted.id).status == "paused"
    steady = ended(start(rows, **settings))
    assert jobs.retrieve(interrupted.id).status == "paused"
    assert len(losses(jobs, interrupted)) < 60
    jobs.resume(interrupted.id)

    assert ended(interrupted).trained_tokens == steady.trained_tokens
    assert losses(jobs, interrupted) == pytest.approx(losses(jobs, steady), rel=1e-3)


def test_a_job_is_cancelled_in_any_unfinished_state_and_only_then(jobs, start, ended, eventually):
    running = start([LESSON] * 50, n_epochs=200, batch_size=1)
    eventually(lambda: jobs.retrieve(running.id).status == "running")
    waiting = start([LESSON])
    eventually(lambda: jobs.retrieve(waiting.id).status == "queued")

    for job in start([LESSON]), waiting, running:
        assert jobs.cancel(job.id).status == ended(job).status == "cancelled"
    for control in jobs.cancel, jobs.pause, jobs.resume:
        with pytest.raises(BadRequestError):
            control(running.id)


def test_a_bad_last_line_fails_the_job_before_its_first_step(jobs, start, ended):
    job = ended(start([LESSON] * 40 + [{"messages": QUESTION}]))

    assert (job.status, job.error.code, job.error.param) == ("failed", "invalid_training_file", "training_file")
    assert "line 41" in job.error.message
    assert losses(jobs, job) == {}


@pytest.mark.parametrize(
    ("fields", "param"),
    [
        ({"training_file": "file_none"}, "training_file"),
        ({"suffix": "a" * 65}, "suffix"),
        ({"method": {"type": "reinforcement"}}, "method.type"),
        ({"hyperparameters": {"n_epochs": 0}}, "hyperparameters.n_epochs"),
        ({"integrations": [{"type": "wandb", "wandb": {"project": "p"}}]}, "integrations"),
    ],
)
def test_a_bad_request_names_its_field(jobs, upload, fields, param):
    with pytest.raises(BadRequestError) as refusal:
        jobs.create(**{"model": MODEL, "training_file": upload([LESSON]), **fields})

    assert refusal.value.param == param


def test_another_workspace_finds_nothing_of_a_job(url, stranger_key, start, ended):
    job = ended(start([LESSON], n_epochs=1))
    stranger = OpenAI(base_url=f"{url}/v1", api_key=stranger_key)
    theirs = stranger.fine_tuning.jobs

    calls = [theirs.retrieve, theirs.cancel, theirs.pause, theirs.resume, theirs.list_events, theirs.checkpoints.list]
    for call, name in [
        *((call, job.id) for call in calls),
        (stranger.files.content, job.training_file),
        (stranger.models.delete, job.fine_tuned_model),
        (lambda model: say(stranger, model), job.fine_tuned_model),
    ]:
        with pytest.raises(NotFoundError):
            call(name)
    assert theirs.list().data == stranger.files.list().data == []
    assert job.fine_tuned_model not in [model.id for model in stranger.models.list()]
