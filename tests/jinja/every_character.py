"""Compares the classes and cases of characters with Python's. An error counts as no answer.

usage: every_character.py RENDER_BATCH [--all]      without --all, large uniform blocks are sampled
"""
import subprocess
import sys
import unicodedata

METHODS = ["lower", "upper", "capitalize", "isspace"]
ASKING_METHODS = ["swapcase", "title", "isalpha", "isalnum", "isdigit", "islower", "isupper"]


def characters(wants_all):
    for code in range(1, sys.maxunicode + 1):
        category = unicodedata.category(chr(code))
        is_sampled = category == "Co" or (category in ("Lo", "So", "Sm", "Mn") and not wants_all)
        if category not in ("Cn", "Cs") and (not is_sampled or code < 0x400 or code % 97 == 0):
            yield chr(code)


def questions(character):
    start = f"{{% set c = '\\U{ord(character):08x}' %}}"
    for methods in METHODS, ASKING_METHODS:
        yield (start + "".join(f"{{{{ c.{method}() }}}}|" for method in methods),
               "".join(f"{getattr(character, method)()}|" for method in methods), methods is ASKING_METHODS)
    yield start + "{{ [c], c.splitlines() }}", str(([character], character.splitlines())), False


def main():
    asked = [question for character in characters("--all" in sys.argv) for question in questions(character)]
    batch = "".join(f"0{template}\0" for template, _, _ in asked).encode()
    answers = subprocess.run([sys.argv[1]], input=batch, capture_output=True, check=True).stdout.decode().split("\0")[:-1]
    assert len(answers) == len(asked)
    refused = wrong = 0
    for (template, expected, may_refuse), answer in zip(asked, answers):
        if may_refuse and answer.startswith("-") and "is not known" in answer:
            refused += 1
        elif answer != "+" + expected:
            wrong += 1
            print(f"{template[:26]} gives {answer!r}, not {expected!r}")
    print(f"{len(asked) // 3} characters, {refused} of unknown class, {wrong} wrong answers")
    return wrong > 0


if __name__ == "__main__":
    sys.exit(main())
