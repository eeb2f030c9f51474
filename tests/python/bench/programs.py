"""The peers' scripts and our Java mains, each in a process of its own. Its last line of output has its rate."""

import json
import os
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

from arguments import CHECKOUT
from comparison import Reading

TRAINER_SETTINGS = CHECKOUT / "infra/platform/src/main/resources/io/querysmith/platform/trainer.env"
TRAINER = dict(line.split("=", 1) for line in TRAINER_SETTINGS.read_text().splitlines() if line[:1].isupper())
# What a careful user of PyTorch would set. Peers that stand for a library as it comes do not get it.
TUNED_MALLOC = {name: value for name, value in TRAINER.items() if name.startswith("MALLOC_")}


def peer(script: str, *arguments: object, **settings: str) -> Reading:
    command = [sys.executable, Path(__file__).with_name("peers") / f"{script}.py", *arguments]
    return measured(command, HF_HUB_DISABLE_TELEMETRY="1", **settings)


def java(module: str, main: str, *arguments: object) -> list[object]:
    flags = ["-XX:+UseSerialGC", "-Xms32m", "--enable-native-access=ALL-UNNAMED"]
    return [Path(os.environ["JAVA_HOME"], "bin/java"), *flags, "-cp", class_path(module), main, *arguments]


@cache
def class_path(module: str) -> str:
    return subprocess.check_output([CHECKOUT / "infra/launcher/classpath", module], text=True).strip()


def measured(command: list[object], **settings: str) -> Reading:
    with (
        tempfile.TemporaryFile("w+") as log,
        subprocess.Popen(map(str, command), env=os.environ | settings, stdout=subprocess.PIPE, stderr=log) as process,
    ):
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        if status != 0:
            log.seek(0)
            raise RuntimeError(f"{command[:2]} failed:\n{log.read()[-4000:]}")
    return Reading(json.loads(output.splitlines()[-1])["rate"], usage.ru_maxrss * 1024 / 1e9)
