"""Checks from the #include lines that each folder uses only the layers below it, and that no two
files of generator/ call each other, apart from those of the recursive template engine.

usage: check_layers.py ROOT
"""

import re
import sys
import tempfile
from pathlib import Path
from typing import Iterator

MODEL = {"base", "document", "plan"}
FRONT_ENDS = ["slc", "mbed", "mynewt", "yotta"]
CORE = "."  # the files directly in generator/

MAY_USE = {
    "base": set(),
    "document": {"base"},
    "plan": {"base", "document"},
    **{name: MODEL for name in FRONT_ENDS},
    "jinja": {"base", "document"},
    "export": MODEL | {"jinja"},
    "output": MODEL,
    "run": MODEL | {"jinja", "export", "output"},
    CORE: MODEL | {"export", "output", "run", "sdkgen"},
    "cli": MODEL | {"jinja", "export", "output", "run", "sdkgen", CORE},
}
SYSTEM_HEADERS = re.compile(r"sys/|(unistd|dirent|fcntl|poll|pthread|spawn|termios)\.h")


def layer_of(path: Path) -> str:
    return path.parts[1] if len(path.parts) > 2 else CORE


def may_include(path: Path, header: str) -> bool:
    used = header.split("/")[0] if "/" in header else CORE
    if path == Path("generator/run/formats.c") and header == f"{used}/{used}.h":
        return True
    return ".." not in header and (used == layer_of(path) or used in MAY_USE.get(layer_of(path), ()))


def faults_in(root: Path) -> Iterator[str]:
    for file in sorted([*root.glob("sdk-model/**/*.[ch]"), *root.glob("generator/**/*.[ch]")]):
        path = file.relative_to(root)
        for number, line in enumerate(file.read_text().splitlines(), 1):
            found = re.match(r'\s*#\s*include\s*([<"])([^>"]+)', line)
            if found and found[1] == '"' and not may_include(path, found[2]):
                yield f"{path}:{number}: this layer may not use {found[2]}"
            elif found and SYSTEM_HEADERS.match(found[2]) and not path.name.endswith("_posix.c"):
                yield f"{path}:{number}: {found[2]} belongs in a *_posix.c file"


def calls_between(root: Path) -> dict[Path, set[Path]]:
    """Which files each one calls. A definition has its name at the start of a line."""
    texts = {file.relative_to(root): re.sub(r"/\*.*?\*/", "", file.read_text(), flags=re.S)
             for file in sorted(root.glob("generator/**/*.c")) if "jinja" not in file.relative_to(root).parts}
    homes = {name: path for path, text in texts.items() for name in re.findall(r"^(?!static)\w.*\n(\w+)\(", text, re.M)}
    return {path: {homes[name] for name in set(re.findall(r"(?<![.>])\b(\w+)\(", text)) - set(re.findall(r"^(\w+)\(", text, re.M))
                   if name in homes}
            for path, text in texts.items()}


def mutual_calls_in(root: Path) -> Iterator[str]:
    calls = calls_between(root)
    for path, called in calls.items():
        for other in sorted(called):
            if path < other and path in calls[other]:
                yield f"{path} and {other} call each other"


def check_that_faults_are_found() -> None:
    samples = {
        "sdk-model/mbed/a.c": '#include "slc/slc.h"',
        "generator/export/a.c": '#include "mbed/mbed.h"',
        "generator/output/a.c": '#include "run/run.h"',
        "sdk-model/base/a.c": "#include <unistd.h>",
    }
    with tempfile.TemporaryDirectory() as scratch:
        for name, text in samples.items():
            (Path(scratch) / name).parent.mkdir(parents=True)
            (Path(scratch) / name).write_text(text)
        assert len(list(faults_in(Path(scratch)))) == len(samples)
        (Path(scratch) / "generator/ping.c").write_text("void\nping(void)\n{\n    pong();\n}\n")
        (Path(scratch) / "generator/pong.c").write_text("void\npong(void)\n{\n    ping();\n}\n")
        assert len(list(mutual_calls_in(Path(scratch)))) == 1


if __name__ == "__main__":
    check_that_faults_are_found()
    assert (Path(sys.argv[1]) / "generator/run/formats.c").is_file()
    sys.exit("\n".join([*faults_in(Path(sys.argv[1])), *mutual_calls_in(Path(sys.argv[1]))]) or None)
