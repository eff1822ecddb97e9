#!/usr/bin/python3
"""Run each validation script of a real SLC SDK alone, with its component's config headers.

The headers' integers are respelled in several ways. A script that does not load, or that the sandbox
stops, fails the sweep. Other components are absent, so a script may give up for want of an option.
"""
import argparse
import collections
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from slc_examples import read_yaml

SPELLINGS = ("{}", "({})", "{}U", "({} + 0)")
INTEGER_DEFINE = re.compile(r"^(\s*#define\s+\w+\s+)(\d+|0x[\da-fA-F]+)[ \t]*$", re.M)


def validating_components(sdk):
    """Yields (the folder where its paths start, its description)."""
    for entry in read_yaml(next(sdk.glob("*.slcs")))["component_path"]:
        for path in sorted((sdk / entry["path"]).glob("*.slcc")):
            if re.search(rb"validation_(helper|library)", path.read_bytes()):
                description = read_yaml(path)
                yield sdk / description.get("root_path", description.get("component_root_path", "")), description


def write_sdk(work, script, root, description, libraries, spelling):
    headers = {Path(e["path"]).name: root / e["path"] for e in description.get("config_file", [])}
    headers = {name: path for name, path in headers.items() if path.suffix == ".h" and path.exists()}
    for name, path in headers.items():
        text = path.read_text(errors="replace")
        (work / name).write_text(INTEGER_DEFINE.sub(lambda m: m[1] + spelling.format(m[2]), text))
    part = {"id": description["id"], "config_file": [{"path": name} for name in headers],
            "validation_helper": [{"path": str(script)}], "validation_library": libraries}
    entry = {"id": description["id"]}
    if "instantiable" in description:
        part["instantiable"] = description["instantiable"]
        entry["instance"] = ["one"]
    for other in set(re.findall(r"""slc\.component\(["'](\w+)""", script.read_text())) - {part["id"]}:
        (work / f"{other}.slcc").write_text(f"id: {other}")
    for name, content in {"part.slcc": part, "gcc.slcc": {"id": "toolchain_gcc"},
                          "one.slcs": {"id": "one", "component_path": [{"path": "."}]},
                          "app.slcp": {"project_name": "app", "component": [entry]}}.items():
        (work / name).write_text(json.dumps(content))


def outcome_of(run):
    if "this script was stopped" in run.stderr:
        return "STOPPED"
    if "found no number" in run.stderr:
        return "gives up on a number"
    if "found no " in run.stderr:
        return "gives up on an option"
    return "ends" if not run.returncode or "checks this" in run.stderr else "NOT RUN"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sdkgen")
    parser.add_argument("sdk", type=lambda text: Path(text).resolve())
    options = parser.parse_args()
    components = list(validating_components(options.sdk))
    libraries = [{**e, "path": str(root / e["path"]), "condition": []}
                 for root, description in components for e in description.get("validation_library", [])]
    scripts = {(root / e["path"]).resolve(): (root, description)
               for root, description in components for e in description.get("validation_helper", [])}
    has_failed = not scripts
    for spelling in SPELLINGS:
        outcomes = collections.Counter()
        for script, (root, description) in scripts.items():
            with tempfile.TemporaryDirectory() as work:
                write_sdk(Path(work), script, root, description, libraries, spelling)
                run = subprocess.run([options.sdkgen, "generate", f"{work}/app.slcp", "-s", work, "-o", "json",
                                      "--dry-run"], capture_output=True, text=True, check=False)
            outcome = outcome_of(run)
            outcomes[outcome] += 1
            if outcome.isupper():
                has_failed = True
                print(outcome, script.name, *re.findall(r"error: .*", run.stderr)[:1])
        print(f"{len(scripts)} scripts with {spelling.format(8)}: {dict(outcomes)}")
    return int(has_failed)


if __name__ == "__main__":
    sys.exit(main())
