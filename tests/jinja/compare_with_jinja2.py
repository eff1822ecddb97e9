"""Holds the case files and the engine to what Jinja2 does.

usage: compare_with_jinja2.py RENDER_BATCH [COUNT [SEED]]
"""

import dataclasses
import pathlib
import re
import subprocess
import sys
import warnings

import jinja2

from random_templates import Generator

OPTIONS = ["trim_blocks", "lstrip_blocks", "strict_undefined"]  # bits of render_batch.c

# The engine may refuse these where Jinja2 goes on; docs/templates.md says why.
DELIBERATE_REFUSALS = re.compile(
    "does not fit in 64 bits|too large for '/'|no finite, real result|is not supported"
    "|escaped string|cannot print|something to print|cannot compare a dict's|NUL character"
    "|does not apply to a float|cannot round to more"
)


@dataclasses.dataclass
class Case:
    title: str
    options: list = dataclasses.field(default_factory=list)
    files: dict = dataclasses.field(default_factory=lambda: {"main": []})
    output: list = dataclasses.field(default_factory=list)
    fails: bool = False


def read_cases(path):
    """The format is described in unit/jinja_test.c."""
    cases = []
    for line in path.read_text(encoding="utf-8").split("\n"):
        word, _, rest = line.partition(" ")
        if word == "case":
            cases.append(Case(f"{path.name}: {rest}"))
            lines = cases[-1].files["main"]
        elif word == "file":
            lines = cases[-1].files[rest] = []
        elif word == "with":
            cases[-1].options += rest.split()
        elif word == "|":
            lines.append(rest)
        elif word == "=":
            cases[-1].output.append(rest)
        elif word == "!":
            cases[-1].fails = True
    return cases


def raise_error(message):
    raise ValueError(message)


def render_with_jinja2(files, options, **variables):
    """'+' and the text, or '-' and the error."""
    environment = jinja2.Environment(
        loader=jinja2.DictLoader(files),
        keep_trailing_newline=True,
        trim_blocks="trim_blocks" in options,
        lstrip_blocks="lstrip_blocks" in options,
        undefined=jinja2.StrictUndefined if "strict_undefined" in options else jinja2.Undefined,
    )
    environment.globals["raise"] = raise_error
    try:
        return "+" + environment.get_template("main").render(variables)
    except Exception as error:
        return f"-{error!r}"


def agree(one, other):
    return one == other or one[0] == other[0] == "-"


def check_cases():
    paths = sorted(pathlib.Path(__file__).parent.glob("*.templates"))
    cases = [case for path in paths for case in read_cases(path)]
    cases = [case for case in cases if "own_rule" not in case.options]
    for case in cases:
        files = {name: "\n".join(lines) for name, lines in case.files.items()}
        result = render_with_jinja2(files, case.options)
        if not agree(result, "-" if case.fails else "+" + "\n".join(case.output)):
            yield f"{case.title}\n  Jinja2: {result!r}"
    print(f"{len(cases)} cases")
    if not cases:
        yield "no cases were found"


def render_with_engine(program, samples):
    records = "".join(f"{bits}{template}\0" for bits, template in samples)
    run = subprocess.run([program], input=records.encode(), stdout=subprocess.PIPE, check=True)
    return run.stdout.decode().split("\0")[:-1]


def check_random_templates(program, count, seed):
    generator = Generator(seed)
    samples = [generator.sample() for _ in range(count)]
    rendered = 0
    for (bits, template), ours in zip(samples, render_with_engine(program, samples), strict=True):
        if ours[0] == "-" and DELIBERATE_REFUSALS.search(ours):
            continue
        options = [name for bit, name in enumerate(OPTIONS) if bits >> bit & 1]
        theirs = render_with_jinja2({"main": template}, options, a="given")
        rendered += theirs[0] == "+"
        if not agree(ours, theirs):
            yield f"{template!r} {options}\n  engine: {ours!r}\n  Jinja2: {theirs!r}"
    print(f"{count} random templates, of which {rendered} render")
    if rendered < count / 2:
        yield "too few of the random templates render for the comparison to mean much"


def main(program, count="1500", seed="1"):
    warnings.simplefilter("ignore")  # Python frowns on some of the code that Jinja2 compiles to
    faults = [*check_cases(), *check_random_templates(program, int(count), int(seed))]
    print(*faults, sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
