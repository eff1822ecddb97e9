"""Judges merged headers by the macros that the C preprocessor reads from them."""
import itertools
import re
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

from merge_bench import Outcome, Versions, write

TEST = re.compile(r"^[ \t]*#[ \t]*(?:el)?if\w*((?:\\\r?\n|[^\n/])*)", re.M)
DEFINED = re.compile(r"#[ \t]*define[ \t]+(\w+)")
NOT_WANTED = re.compile(r"^([ \t]*#[ \t]*)(?:include|error|warning|pragma)\b", re.M)
MOST_NAMES_COMBINED = 3

Macros = dict[str, str | None]


def tested_names(*headers: str) -> set[str]:
    return {name for header in headers for test in TEST.findall(header)
            for name in re.findall(r"\b[A-Za-z_]\w*", test)} - {"defined"}


def settings_of(names: list[str]) -> list[tuple[str, ...]]:
    """Each subset of a few names. Of more: none, each alone, each with the next, and all."""
    if len(names) <= MOST_NAMES_COMBINED:
        return [chosen for size in range(len(names) + 1) for chosen in itertools.combinations(names, size)]
    return [(), *zip(names), *zip(names, names[1:]), tuple(names)]


def preprocess(folder: Path, source: str) -> Iterator[Macros]:
    """The macros from each `@begin` to its `@end`. With -dD, gcc prints each #define and #undef that it carries out."""
    done = subprocess.run(["gcc", "-E", "-dD", "-P", "-w", "-undef", "-nostdinc", "-"], cwd=folder,
                          input=source, capture_output=True, encoding="latin-1")
    if done.returncode:
        raise SystemExit(done.stderr)
    for part in re.findall(r"^@begin$(.*?)^@end$", done.stdout, re.M | re.S):
        macros = {}
        for keyword, name, value in re.findall(r"^#(define|undef) (\w+)(.*)", part, re.M):
            macros[name] = value.strip() if keyword == "define" else None
        yield macros


def faults_under(outcome: Outcome, old: Macros, mine: Macros, new: Macros, result: Macros) -> Iterator[str]:
    holds_back_lines = any(not re.match(r"\w+ was ", conflict) for conflict in outcome.conflicts)
    for name in sorted(old | mine | new | result):
        was, ours, theirs, now = (macros.get(name) for macros in (old, mine, new, result))
        is_reported = holds_back_lines or outcome.reports(name)
        if ours != was:
            is_right = now == ours and (is_reported or ours is None or theirs in (was, ours))
        else:
            is_right = now == theirs or (is_reported and now == ours)
        if not is_right:
            yield f"{name} was {was}, is {ours} for the user and {theirs} for the SDK, and became {now}"


def wrong_macros(files: dict[str, Versions], outcomes: dict[str, Outcome]) -> dict[str, list[str]]:
    """Under each setting of the conditions the user's values must hold, and the SDK's changes must
    arrive or be reported as a conflict. One run of the preprocessor serves all files."""
    source, readings = [], []
    with tempfile.TemporaryDirectory() as folder:
        for name, versions in files.items():
            texts = versions.old, versions.mine, versions.new, outcomes[name].text
            defined = {macro for text in texts for macro in DEFINED.findall(text)}
            outside = sorted(tested_names(*texts) - defined)
            forget = "".join(f"#undef {macro}\n" for macro in [*defined, *outside])
            for number, text in enumerate(texts):
                write(Path(folder, f"{number}{name}"), NOT_WANTED.sub(r"\1pragma unread", text) + "\n")
            for setting in settings_of(outside):
                readings.append((name, setting))
                given = "".join(f"#define {macro} 1\n" for macro in setting)
                source += [f'{given}@begin\n#include "{number}{name}"\n@end\n{forget}' for number in range(len(texts))]
        macros = preprocess(Path(folder), "".join(source))
        wrong = {}
        for name, setting in readings:
            for fault in faults_under(outcomes[name], *itertools.islice(macros, 4)):
                wrong.setdefault(name, []).append(f"with {list(setting)} defined, {fault}")
    return wrong
