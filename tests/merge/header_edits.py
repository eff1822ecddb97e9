"""Random edits of a C header, of the kinds that people and formatters make."""
import random
import re

LOGICAL_LINE = re.compile(r'(?:"(?:\\.|[^"\\\n])*"|/\*.*?\*/|//(?:\\\r?\n|[^\n])*|\\\r?\n|[^\n])*\n', re.S)
SETTING = re.compile(r"([ \t]*#define[ \t]+(\w+)[ \t]+)([^/\\\n]*[^/\\\s])([ \t]*(?://[^\\\n]*)?\n)")
DIRECTIVE = re.compile(r"\s*#\s*(if|el|endif)")
CONDITIONS = ["#ifdef REV_A\n", "#ifndef REV_A\n", "#if defined(REV_B)\n", "#if REV_B && !defined REV_A\n"]


class Editor:
    """Each method that takes a place edits the define there. Names in `fixed` are left alone."""

    def __init__(self, rng: random.Random, header: str, author: str, fixed: frozenset[str] = frozenset()) -> None:
        self.rng = rng
        self.author = author
        self.fixed = fixed
        self.ending = "\r\n" if "\r\n" in header else "\n"
        self.lines = LOGICAL_LINE.findall(header.replace("\r\n", "\n").rstrip("\n") + "\n")

    def edited(self, count: int) -> str:
        edits = [self.change_value, self.change_value, self.add, self.add, self.wrap, self.wrap_many, self.split,
                 self.switch_off, self.give_default, self.redefine, self.comment_out, self.move, self.reformat]
        for edit in self.rng.choices(edits, k=count):
            places = [i for i, line in enumerate(self.lines)
                      if (match := SETTING.fullmatch(line)) and match[2] not in self.fixed]
            if places:
                edit(self.rng.choice(places))
                self.lines = LOGICAL_LINE.findall("".join(self.lines))
        return "".join(self.lines).replace("\n", self.ending)

    def other_value(self, place: int) -> str:
        return SETTING.sub(rf"\g<1>{self.rng.randint(70000, 79999)}\4", self.lines[place])

    def name_at(self, place: int) -> str:
        return SETTING.fullmatch(self.lines[place])[2]

    def change_value(self, place: int) -> None:
        self.lines[place] = self.other_value(place)

    def add(self, place: int) -> None:
        name = f"{self.author}_{self.rng.randrange(10**9)}"
        define = f"#define {name} 4\n"
        self.lines[place] += self.rng.choice(
            [define, f"\n// <o {name}> New\n{define}", f"#ifndef {name}\n{define}#endif\n"])

    def wrap(self, place: int) -> None:
        self.lines[place] = f"{self.rng.choice(CONDITIONS)}{self.lines[place]}#endif\n"

    def wrap_many(self, place: int) -> None:
        depth, ends = 0, []
        for end in range(place, min(place + 12, len(self.lines))):
            kind = match[1] if (match := DIRECTIVE.match(self.lines[end])) else ""
            if not depth and kind in ("el", "endif"):
                break
            depth += (kind == "if") - (kind == "endif")
            ends += [] if depth else [end]
        self.lines[self.rng.choice(ends)] += "#endif\n"
        self.lines[place] = self.rng.choice(CONDITIONS) + self.lines[place]

    def split(self, place: int) -> None:
        self.lines[place] = f"{self.rng.choice(CONDITIONS)}{self.other_value(place)}#else\n{self.lines[place]}#endif\n"

    def switch_off(self, place: int) -> None:
        self.lines[place] = f"#if 0\n{self.lines[place]}#else\n{self.other_value(place)}#endif\n"

    def give_default(self, place: int) -> None:
        self.lines[place] = f"#ifndef {self.name_at(place)}\n{self.lines[place]}#endif\n"

    def redefine(self, place: int) -> None:
        again = f"#undef {self.name_at(place)}\n{self.other_value(place)}"
        self.lines[place] += self.rng.choice([again, f"{self.rng.choice(CONDITIONS)}{again}#endif\n"])

    def comment_out(self, place: int) -> None:
        head, _, value, _ = SETTING.fullmatch(self.lines[place]).groups()
        self.lines[place] = self.rng.choice([f"// {self.lines[place]}", f"/*\n{head}{value}\n*/\n", ""])

    def move(self, place: int) -> None:
        others = [i for i, line in enumerate(self.lines) if SETTING.fullmatch(line)]
        line, self.lines[place] = self.lines[place], ""
        self.lines[self.rng.choice(others)] += line

    def reformat(self, place: int) -> None:
        _, name, value, tail = SETTING.fullmatch(self.lines[place]).groups()
        self.lines[place] = self.rng.choice([
            f"#define {name} \\\n    {value}{tail}", f"  #  define {name}\t{value}{tail}",
            f"#define {name} /* why */ {value}{tail}",
            f"#define {name} " + value.replace(" | ", " | \\\n  ") + tail])
