#!/usr/bin/python3
"""Generate every workspace of a real SLC SDK, each for a board of its catalogue or else a likely one."""
import argparse
import subprocess
import sys
import tempfile
import xml.etree.ElementTree as ElementTree
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1]))
import private_folders  # noqa: E402,F401

USUAL_BOARD = "brd4187c"
BOARDS_TO_TRY = (USUAL_BOARD, "brd4182a", "brd4204d", "brd4207a")


def catalogued_boards(sdk):
    boards = {}
    for catalogue in sorted(sdk.rglob("*templates.xml")):
        for descriptor in ElementTree.parse(catalogue).iter("descriptors"):
            facts = {p.get("key"): p.get("value") for p in descriptor}
            listed = [b for b in facts.get("boardCompatibility", "").split() if b.startswith("brd")]
            if listed:
                boards.setdefault((catalogue.parent / facts.get("projectFilePaths", "")).resolve(), listed)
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
        listed = catalogued.get(workspace)
        for board in [USUAL_BOARD if USUAL_BOARD in listed else listed[0]] if listed else BOARDS_TO_TRY:
            with tempfile.TemporaryDirectory() as out:
                run = subprocess.run([options.sdkgen, "generate", "-w", workspace, "-s", options.sdk, "-np",
                                      "-d", out, "--with", board, "-o", "make,cmake"],
                                     capture_output=True, text=True, check=False)
            if not run.returncode:
                break
        generated += run.returncode == 0
        if run.returncode:
            print(f"REFUSED {workspace.name} on {board}\n{run.stderr}", end="")
    print(f"{generated} of {len(workspaces)} workspaces generate; "
          f"{sum(w in catalogued for w in workspaces)} have a board in a catalogue")
    return 0 if workspaces and generated == len(workspaces) else 1


if __name__ == "__main__":
    sys.exit(main())
