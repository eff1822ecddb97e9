#!/usr/bin/python3
"""Generate every workspace of a real SLC SDK, each for one of its boards."""
import argparse
import subprocess
import sys
import tempfile
import xml.etree.ElementTree as ElementTree
from pathlib import Path

USUAL_BOARD = "brd4187c"


def catalogued_boards(sdk):
    boards = {}
    for catalogue in sorted(sdk.rglob("*templates.xml")):
        for descriptor in ElementTree.parse(catalogue).iter("descriptors"):
            facts = {p.get("key"): p.get("value") for p in descriptor}
            listed = [b for b in facts.get("boardCompatibility", "").split() if b.startswith("brd")]
            for key in ("solutionReferenceId", "projectFilePaths"):
                if facts.get(key, "").endswith(".slcw") and listed:
                    boards.setdefault(".".join(facts[key].replace("/", ".").split(".")[-2:]), listed)
    return boards


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sdkgen")
    parser.add_argument("sdk", type=lambda text: Path(text).resolve())
    options = parser.parse_args()
    catalogued = catalogued_boards(options.sdk)
    workspaces = sorted(options.sdk.rglob("*.slcw"))
    generated = 0
    for workspace in workspaces:
        boards = catalogued.get(workspace.name, [USUAL_BOARD])
        board = USUAL_BOARD if USUAL_BOARD in boards else boards[0]
        with tempfile.TemporaryDirectory() as out:
            run = subprocess.run([options.sdkgen, "generate", "-w", workspace, "-s", options.sdk, "-np",
                                  "-d", out, "--with", board, "-o", "make,cmake"],
                                 capture_output=True, text=True, check=False)
        generated += run.returncode == 0
        if run.returncode:
            print(f"REFUSED {workspace.name} on {board}\n{run.stderr}", end="")
    print(f"{generated} of {len(workspaces)} workspaces generate; "
          f"{sum(w.name in catalogued for w in workspaces)} have a board in a catalogue")
    return 0 if workspaces and generated == len(workspaces) else 1


if __name__ == "__main__":
    sys.exit(main())
