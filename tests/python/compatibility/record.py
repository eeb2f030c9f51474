"""Fills a new home through the command line and the API, saves it, and then keeps examples of its topics' records."""

import json
import sys
import tempfile
from pathlib import Path

import answers
import messages
import stored_things
from local_platform import CHECKOUT, Platform

SAVED_FOLDERS = ["blobs", "kafka", "models", "postgres", "secrets"]


def require_no_local_path(platform: Platform, folders: list[Path]) -> None:
    paths = [str(path).encode() for path in (platform.folder, CHECKOUT, Path.home() / ".cache")]
    for folder in folders:
        for file in folder.rglob("*"):
            if file.is_file() and file.name != "postmaster.opts" and any(path in file.read_bytes() for path in paths):
                sys.exit(f"{file} names a folder of this machine.")


def record(platform: Platform, home_folder: Path, messages_folder: Path) -> None:
    with platform.running():
        things = stored_things.make(platform)
        expected = answers.gather(platform, things)
    require_no_local_path(platform, [platform.home / name for name in SAVED_FOLDERS])
    home_folder.mkdir(parents=True)
    platform.command("backup", home_folder / "home.tar.zst")
    (home_folder / "answers.jsonl").write_text("".join(json.dumps(answer) + "\n" for answer in expected))
    with platform.running():
        messages.provoke_the_rest(platform, things)
        messages.keep_examples(platform, messages_folder)
    require_no_local_path(platform, [home_folder, messages_folder])


def main(version: str) -> None:
    home_folder = CHECKOUT / "tests/src/test/resources/homes" / version
    messages_folder = CHECKOUT / "libs/contracts/src/test/resources/recorded" / version
    if home_folder.exists() or messages_folder.exists():
        sys.exit(f"Version {version} has been recorded, and what was recorded never changes.")
    with tempfile.TemporaryDirectory() as folder:
        record(Platform(Path(folder)), home_folder, messages_folder)


if __name__ == "__main__":
    main(sys.argv[1])
