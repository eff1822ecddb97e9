#!/usr/bin/python3
"""Generate an empty application for every public target of a real Mbed OS tree.

Prints how many resolve, and each kind of error and warning with the targets that give it. A target
that is refused is tried again as bare metal. Needs python3-json5 for Mbed CE. `./dev test` does not
run it.
"""
import argparse
import collections
import concurrent.futures
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

sys.path.append(str(Path(__file__).resolve().parents[1]))
import private_folders  # noqa: E402,F401

TARGET_FILES = ["targets/targets.json5", "targets/targets.json", "hal/targets.json"]
BARE_METAL = {"requires": ["bare-metal"]}


class Outcome(NamedTuple):
    target: str
    status: int
    messages: set[str]


def read_table(path: Path) -> dict[str, dict]:
    if path.suffix == ".json":
        return json.loads(path.read_bytes())
    import json5

    return json5.loads(path.read_text())


def public_targets(sdk: Path) -> list[str]:
    table = read_table(next(sdk / name for name in TARGET_FILES if (sdk / name).exists()))
    return [name for name, target in table.items() if target.get("public", not name.startswith("__"))]


def generate(sdkgen: Path, sdk: Path, target: str, app: dict) -> Outcome:
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder)
        (root / "mbed-os").symlink_to(sdk)
        (root / "mbed_app.json").write_text(json.dumps(app))
        (root / "main.cpp").write_text("int main() {}\n")
        command = [sdkgen, "generate", "--target", target]
        result = subprocess.run(command, cwd=root, capture_output=True, text=True, check=False)
    messages = re.findall(r"\b(?:error|warning): .*", result.stderr)
    return Outcome(target, result.returncode, {m.replace(f"'{target}'", "TARGET") for m in messages})


def survey(options: argparse.Namespace, targets: list[str], app: dict) -> list[Outcome]:
    sdkgen, sdk = options.sdkgen.resolve(), options.sdk.resolve()
    with concurrent.futures.ThreadPoolExecutor(options.jobs) as pool:
        return list(pool.map(lambda target: generate(sdkgen, sdk, target, app), targets))


def report(title: str, outcomes: list[Outcome]) -> None:
    resolved = [outcome for outcome in outcomes if outcome.status == 0]
    warned = sum(bool(outcome.messages) for outcome in resolved)
    print(f"{title}: {len(resolved)} of {len(outcomes)} resolve, {warned} of them with a warning")
    targets_by_message = collections.defaultdict(list)
    for outcome in outcomes:
        for message in outcome.messages:
            targets_by_message[message].append(outcome.target)
    for message, targets in sorted(targets_by_message.items()):
        print(f"{len(targets):5} {message}\n        {' '.join(targets[:8])}{' ...' * (len(targets) > 8)}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sdkgen", type=Path)
    parser.add_argument("sdk", type=Path)
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_args()
    outcomes = survey(options, public_targets(options.sdk), {})
    report("Whole OS", outcomes)
    refused = [outcome.target for outcome in outcomes if outcome.status == 1]
    retried = survey(options, refused, BARE_METAL)
    if retried:
        report("The refused ones as bare metal", retried)
    crashed = [outcome.target for outcome in outcomes + retried if outcome.status not in (0, 1)]
    if crashed:
        print("Crashed:", *crashed)
    return 1 if crashed else 0


if __name__ == "__main__":
    sys.exit(main())
