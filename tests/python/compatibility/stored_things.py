"""Makes one of each thing that a home stores, with a tiny model of random weights."""

import json
from dataclasses import dataclass
from pathlib import Path

import tiny_models
from local_platform import CHECKOUT, Json, Platform, eventually, json_lines

MODEL = "recorded-qwen3"
QUESTION = {"role": "user", "content": "Who knows the way?"}
REPLY = {"role": "assistant", "content": "Ask the otters."}
LESSON = {"messages": [QUESTION, REPLY]}
PAGES = 6
QUESTIONS_A_PAGE = 6


@dataclass(frozen=True)
class Things:
    pages: list[Json]
    questions: list[Json]
    learn_run: str
    openai_job: str
    studio_job: str
    deployment: str
    finetune: str
    models: list[str]
    team_key: str


def make(platform: Platform) -> Things:
    tiny_models.save("qwen3", platform.home / "models" / MODEL)
    pages, questions = small_helpdesk()
    learn_run = learn(platform, "helpdesk", pages, questions, MODEL, {"training": {"epochs": 1, "lora_rank": 2}})
    search_without_a_model(platform)
    tuned = finetune_on_files(platform)
    job = start_openai_job(platform, LESSON, hyperparameters={"n_epochs": 1})
    openai_model = eventually(lambda: platform.get(f"/v1/fine_tuning/jobs/{job}")["fine_tuned_model"])
    studio_job, deployment = tune_and_deploy(platform)
    finetune, step = finetune_stepwise(platform)
    learnt = platform.get(f"/v1/runs/{learn_run}")["checkpoint"]
    models = [learnt, tuned, openai_model, deployment, step]
    team_key = second_workspace(platform, pages, questions)
    return Things(pages, questions, learn_run, job, studio_job, deployment, finetune, models, team_key)


def small_helpdesk() -> tuple[list[Json], list[Json]]:
    pages = read_lines(CHECKOUT / "samples/helpdesk/pages.jsonl")[:PAGES]
    every_question = read_lines(CHECKOUT / "samples/helpdesk/questions.jsonl")
    questions = []
    for page in pages:
        evidence = [{"document": page["file"], "page": page["page_number"]}]
        questions += [each for each in every_question if each["evidence"] == evidence][:QUESTIONS_A_PAGE]
    return pages, questions


def read_lines(file: Path) -> list[Json]:
    return [json.loads(line) for line in file.read_text().splitlines()]


def learn(platform: Platform, name: str, pages: list[Json], questions: list[Json], model: str, recipe: Json) -> str:
    data = platform.folder / name
    data.mkdir(exist_ok=True)
    (data / "pages.jsonl").write_text(json_lines(pages))
    (data / "questions.jsonl").write_text(json_lines(questions))
    (platform.folder / "recipe.yaml").write_text(json.dumps(recipe))
    return platform.command("run", name, "--model", model, "--recipe", "recipe.yaml", "--out", f"{name}-out")["run_id"]


def search_without_a_model(platform: Platform) -> None:
    question_set = platform.get("/v1/question-sets")["first_id"]
    run = platform.post("/v1/baseline", {"question_set": question_set, "split": "dev"})["id"]
    eventually(lambda: platform.get(f"/v1/runs/{run}")["finished_at"])


def finetune_on_files(platform: Platform) -> str:
    for name, count in ("train", 4), ("validation", 1):
        rows = [{"input": f"{name} question {n}", "output": "otters"} for n in range(count)]
        (platform.folder / f"{name}.jsonl").write_text(json_lines(rows))
    files = ["--train-data", "train.jsonl", "--val-data", "validation.jsonl", "--output-dir", "sft"]
    settings = ["--model", MODEL, "--epochs", 1, "--lora-r", 2, "--mask-strategy", "assistant"]
    return platform.command("finetune", "sft", *files, *settings)["checkpoint"]


def start_openai_job(platform: Platform, row: Json, **settings: Json) -> str:
    file = platform.upload("fine-tune", [row] * 10)
    return platform.post("/v1/fine_tuning/jobs", {"model": MODEL, "training_file": file, **settings})["id"]


def tune_and_deploy(platform: Platform) -> tuple[str, str]:
    order = {
        "model": MODEL,
        "training_file_ids": [platform.upload("fine-tune", [LESSON] * 10)],
        "training_type": "efficient_sft",
        "hyper_parameters": {"n_epochs": 1, "lora_rank": 2},
    }
    job = platform.post("/api/v1/fine-tunes", order)["output"]["job_id"]
    eventually(lambda: platform.get(f"/api/v1/fine-tunes/{job}")["output"]["status"] == "SUCCEEDED")
    model = platform.get(f"/api/v1/fine-tunes/{job}")["output"]["finetuned_output"]
    name = platform.post("/api/v1/deployments", {"model_name": model, "capacity": 1})["output"]["deployed_model"]
    eventually(lambda: platform.get(f"/api/v1/deployments/{name}")["output"]["status"] == "RUNNING")
    return job, name


def finetune_stepwise(platform: Platform) -> tuple[str, str]:
    finetune = platform.post("/v1/tuning/finetunes", {"name": "otters", "rank": 8, "base_model": MODEL})["finetune_id"]
    group = {
        "mode": "sft",
        "request": {"skill": "query", "question": QUESTION["content"]},
        "target": {"answer": REPLY["content"]},
    }
    platform.post("/v1/tuning/train_step", {"finetune_id": finetune, "groups": [group], "lr": 1e-3})
    platform.post(f"/v1/tuning/finetunes/{finetune}/metrics", {"step": 1, "metrics": {"accuracy": 0.5}})
    saved = platform.post(f"/v1/tuning/finetunes/{finetune}/checkpoints/save", {})
    return finetune, saved["checkpoint"]["checkpoint_id"]


def second_workspace(platform: Platform, pages: list[Json], questions: list[Json]) -> str:
    platform.command("keys", "create-workspace", "recorded-team")
    key = platform.command("keys", "create", "recorded", "--workspace", "recorded-team")["secret"]
    corpus = platform.post("/v1/corpora", {"file": platform.upload("pages", pages, key)}, key)["id"]
    platform.post("/v1/question-sets", {"file": platform.upload("questions", questions, key), "corpus": corpus}, key)
    return key
