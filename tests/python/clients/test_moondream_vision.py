"""Moondream's skills for images, and its batches, on a tiny Qwen3-VL."""

import base64
import io
import json
import os
import random
from pathlib import Path
from statistics import mean
from urllib.error import HTTPError

import httpx
import moondream as md
import pytest
from PIL import Image, ImageDraw

BCCD = Path(__file__).resolve().parents[4] / "shared" / "data" / "bccd"
SIDES = ("x_min", "y_min", "x_max", "y_max")
SHORT = {"temperature": 0, "max_tokens": 6}


def square(draw):
    """An image with one square, which is somewhere in the upper left, and the square's box."""
    x, y = draw.choice((0.1, 0.2)), draw.choice((0.1, 0.2))
    box = dict(zip(SIDES, (x, y, x + 0.3, y + 0.3), strict=True))
    image = Image.new("RGB", (64, 64), "white")
    ImageDraw.Draw(image).rectangle([64 * box[side] for side in SIDES], fill="red")
    return image, [box]


def in_base64(image):
    file = io.BytesIO()
    image.save(file, "PNG")
    return base64.b64encode(file.getvalue()).decode()


def lesson(skill, image, thing, boxes):
    return {"mode": "sft", "request": {"skill": skill, "image": image, "object": thing}, "target": {"boxes": boxes}}


def sample(finetune, skill, image, thing, boxes):
    settings = {"max_objects": 2, "max_tokens": 100}
    return finetune.rollouts(
        skill, image=image, object=thing, num_rollouts=8, settings=settings, ground_truth={"boxes": boxes}
    )


def overlap(one, other):
    def area(box):
        return max(0, box["x_max"] - box["x_min"]) * max(0, box["y_max"] - box["y_min"])

    shared = area({side: (max if side.endswith("min") else min)(one[side], other[side]) for side in SIDES})
    return shared / (area(one) + area(other) - shared)


@pytest.fixture
def client(url, key):
    return lambda model: md.vl(api_key=key, endpoint=f"{url}/v1", model=model)


@pytest.mark.parametrize("skill", ["point", "detect"])
def test_tuning_lowers_the_loss_and_raises_the_reward(new_finetune, vision_model, client, skill):
    finetune, draw = new_finetune(vision_model, rank=32), random.Random(1)
    held_out = [square(draw) for _ in range(4)]

    def reward():
        return mean(mean(sample(finetune, skill, image, "square", boxes)["rewards"]) for image, boxes in held_out)

    before, losses = reward(), []
    for _ in range(60):
        groups = [lesson(skill, image, "square", boxes) for image, boxes in (square(draw) for _ in range(4))]
        losses.append(finetune.train_step(groups, lr=3e-3)["sft_loss"])
    after = reward()

    print(f"{skill}: loss {losses[0]:.2f} to {losses[-1]:.2f}, reward {before:.2f} to {after:.2f}")
    assert losses[-1] < losses[0] / 10
    assert after > before + 0.25
    tuned = client(finetune.model(finetune.save_checkpoint()["checkpoint"]["step"]))
    image, [box] = held_out[0]
    if skill == "point":
        [point] = tuned.point(image, "square")["points"]
        assert box["x_min"] < point["x"] < box["x_max"] and box["y_min"] < point["y"] < box["y_max"]
    else:
        [found] = tuned.detect(image, "square")["objects"]
        assert overlap(found, box) > 0.25


def test_real_boxes_serve_as_targets_and_as_ground_truth(new_finetune, vision_model):
    if not BCCD.is_dir():
        (pytest.fail if os.environ.get("QUERYSMITH_REQUIRE_DATA") else pytest.skip)(f"{BCCD} is absent")
    finetune, cells = new_finetune(vision_model, rank=32), []
    for row in map(json.loads, (BCCD / "annotations.jsonl").read_text().splitlines()):
        boxes = [{side: each[side] for side in SIDES} for each in row["objects"] if each["label"] == "WBC"]
        if boxes:
            cells.append((Image.open(BCCD / row["image"]), boxes))

    losses = [
        finetune.train_step([lesson("detect", image, "white blood cell", boxes)], lr=3e-3)["sft_loss"]
        for image, boxes in cells
    ]
    groups = []
    for image, [truth] in [cell for cell in cells if len(cell[1]) == 1][:4]:
        sampled = sample(finetune, "detect", image, "white blood cell", [truth])
        found = [rollout["output"]["objects"] for rollout in sampled["rollouts"]]
        expected = [max(overlap(box, truth) for box in boxes) / len(boxes) if boxes else 0 for boxes in found]
        assert sampled["rewards"] == pytest.approx(expected)
        groups.append({"mode": "rl", **sampled})

    print(f"bccd: {len(cells)} images, loss {losses[0]:.2f} to {mean(losses[-5:]):.2f}")
    assert mean(losses[-5:]) < losses[0] / 2
    assert finetune.train_step(groups)["applied"]


def test_every_skill_answers_from_a_base_model_the_same_streamed_or_not(client, vision_model):
    base, (image, _) = client(vision_model), square(random.Random(1))

    def query(**options):
        return base.query(image, "What is here?", settings=SHORT, **options)["answer"]

    def caption(length, **options):
        return base.caption(image, length, settings=SHORT, **options)["caption"]

    assert query() == "".join(query(stream=True))
    assert isinstance(query(spatial_refs=[[0.5, 0.5], [0.1, 0.1, 0.4, 0.4]]), str)
    assert caption("short") == "".join(caption("short", stream=True))
    assert len(base.detect(image, "square", settings={"max_objects": 1})["objects"]) <= 1
    assert len(base.point(image, "square", settings={"max_objects": 2}, spatial_refs=[[0.2, 0.2]])["points"]) <= 2
    with pytest.raises(HTTPError) as refused:
        base.segment(image, "square")
    assert refused.value.code == 400 and "'detect' gives boxes" in refused.value.read().decode()


@pytest.mark.parametrize(
    ("fields", "status", "param"),
    [
        ({"image_url": "data:image/png;base64,AAAA"}, 400, "image_url"),
        ({"image_url": "http://127.0.0.1:9/not-allowed.png"}, 400, "image_url"),
        ({"image_url": "data:image/png;base64," + "A" * (15 << 20)}, 413, "image_url"),
        ({"image_url": "data:image/png;base64," + "A" * (21 << 20)}, 413, None),
        ({"spatial_refs": [[0.5, 1.5]]}, 400, "spatial_refs[0][1]"),
        ({"settings": {"top_p": 2}}, 400, "settings.top_p"),
        ({"variant": "other"}, 400, "variant"),
        ({"object": " "}, 400, "object"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_request_names_its_field(moondream_http, vision_model, fields, status, param):
    image = "data:image/png;base64," + in_base64(Image.new("RGB", (32, 32)))

    answer = moondream_http.post("/point", json={"model": vision_model, "image_url": image, "object": "cat", **fields})

    assert (answer.status_code, answer.json()["error"]["param"]) == (status, param)


@pytest.fixture
def run_batch(moondream_http, vision_model, eventually):
    def run(content, model=vision_model):
        upload = moondream_http.post("/batch?action=mpu-create").json()
        address = f"/batch/{upload['fileId']}?uploadId={upload['uploadId']}&action=mpu-"
        pieces = {2: content[len(content) // 3 :], 1: content[: len(content) // 3]}
        moondream_http.put(f"{address}uploadpart&partNumber=1", content=b"replaced")
        parts = [
            moondream_http.put(f"{address}uploadpart&partNumber={number}", content=piece).json()
            for number, piece in pieces.items()
        ]
        parts[0]["etag"] = f'"{parts[0]["etag"]}"'
        begun = moondream_http.post(f"{address}complete", json={"parts": parts, "model": model}).json()
        assert (begun["status"], begun["size"]) == ("chunking", len(content))
        eventually(lambda: "completed_at" in moondream_http.get(f"/batch/{begun['id']}").json())
        return moondream_http.get(f"/batch/{begun['id']}").json()

    return run


def test_a_captions_length_and_a_querys_places_reach_the_prompt(run_batch):
    """Random weights may well answer two prompts alike, so it is the prompts that are compared."""
    shared = {"image": in_base64(square(random.Random(1))[0]), "settings": SHORT}
    query = {"skill": "query", "question": "What is here?"}
    lines = [{"skill": "caption", "length": length} for length in ("normal", "long")]
    lines += [query, {**query, "spatial_refs": [[0.5, 0.5]]}]

    [output] = run_batch("".join(json.dumps(line | shared) + "\n" for line in lines).encode())["outputs"]

    results = map(json.loads, httpx.get(output["url"]).content.splitlines())
    normal, long, plain, placed = (result["usage"]["input_tokens"] for result in results)
    assert normal < long and plain < placed


def test_a_batch_answers_each_line_or_says_what_is_wrong_with_it(run_batch, moondream_http, vision_model, stranger_key):
    image = in_base64(square(random.Random(1))[0])
    caption = {"skill": "caption", "image": image, "settings": SHORT}
    lines = [
        {"id": {"any": ["JSON"]}, **caption},
        {"skill": "query", "images": [image, image], "question": "Héllo?", "settings": {"max_tokens": 30}},
        {"skill": "detect", "image": image, "object": "square", "settings": {"max_objects": 1}},
        {"skill": "point", "image": image, "object": "square", "settings": {"max_objects": 1}},
        {"id": 4, "skill": "segment", "image": image},
        {"skill": "caption", "image": "AAAA"},
        {"skill": "query", "image": image},
    ]

    batch = run_batch("".join(json.dumps(line, ensure_ascii=False) + "\r\n" for line in lines).encode())

    [output] = batch["outputs"]
    results = [json.loads(line) for line in httpx.get(output["url"]).content.splitlines()]
    alone = {**caption, "model": vision_model, "image_url": f"data:image/png;base64,{image}"}
    assert (batch["status"], batch["progress"]) == ("completed", {"total": 7, "completed": 7, "failed": 3})
    assert [result["line_index"] for result in results] == list(range(7))
    assert [result["id"] for result in results] == [line.get("id") for line in lines]
    assert results[0]["result"]["caption"] == moondream_http.post("/caption", json=alone).json()["caption"]
    assert [set(result["result"]) for result in results[1:4]] == [{"answer", "reasoning"}, {"objects"}, {"points"}]
    codes = [result["error"]["code"] for result in results[4:]]
    assert codes == ["unknown_skill", "image_decode_failed", "invalid_request"]
    assert batch["usage"]["input_tokens"] == sum(result["usage"]["input_tokens"] for result in results[:4])
    assert moondream_http.get("/batch?limit=1").json()["batches"] == [batch]
    assert httpx.get(output["url"].replace("expires=", "expires=1")).status_code in (401, 403)
    assert moondream_http.get(f"/batch/{batch['id']}", headers={"X-Moondream-Auth": stranger_key}).status_code == 404


@pytest.mark.parametrize(
    ("content", "options", "code", "words"),
    [
        (b"", {}, "empty_batch", "no lines"),
        (b"{}\n\n{}\n", {}, "validation_error", "Line 2"),
        (b'{}\n{"skill": "\xff"}', {}, "validation_error", "Line 2"),
        (b"{}\n" * 100_001, {}, "limit_exceeded", "100000 lines"),
        (b"{}\n", {"model": "moondream3-preview/NONE@1"}, "invalid_model", "NONE"),
    ],
    ids=["empty", "blank", "not UTF-8", "long", "unknown model"],
)
def test_a_batch_that_cannot_be_run_fails_with_its_cause(run_batch, content, options, code, words):
    batch = run_batch(content, **options)

    assert (batch["status"], batch["error"]["code"], batch["outputs"]) == ("failed", code, [])
    assert words in batch["error"]["message"]
