#!/usr/bin/env python3
"""Counts the boards whose device sdkgen spells as each flash tool lists it.

usage: device_names.py SDKGEN MBED_OS SIMPLICITY_SDK MYNEWT_CORE PYOCD_NAMES PROBE_RS_NAMES

The last two are files with a name on each line. OpenOCD is asked to parse each script."""
import functools
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

sdkgen, mbed, silabs, mynewt, pyocd_names, probe_rs_names = map(Path, sys.argv[1:])
BARE_SDK = Path(__file__).resolve().parents[1] / "fixtures/bare-sdk/sdk"


def mbed_devices():
    targets = json.loads((mbed / "targets/targets.json").read_text())

    def device(name):
        bases = (device(base) for base in targets[name].get("inherits", []))
        return targets[name].get("device_name") or next(filter(None, bases), None)

    return [device(name) for name, target in targets.items() if target.get("public", True)
            and not name.startswith("__")]


def silabs_devices():
    part = re.compile(r"- name: ((?:e[fz][mr]32|[bfmz]gm\d)[a-z0-9]{6,})$", re.M)
    found = (part.search(board.read_text().split("provides:")[0])
             for board in silabs.glob("hardware/board/component/brd*.slcc"))
    return [match[1].upper() for match in found if match]


def mynewt_devices():
    def device(bsp):
        text = "".join(file.read_text() for file in bsp.glob("syscfg.yml"))
        names = [name for tool in ("JLINK", "PYOCD")
                 for name in re.findall(tool + r"_TARGET: *['\"]?([\w-]+)", text)]
        return next((name for name in names if not name.lower().startswith("cortex")), None)

    return [device(file.parent) for file in mynewt.glob("hw/bsp/*/bsp.yml")]


@functools.cache
def spellings(device):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "app.slcp").write_text("project_name: app\n")
        (folder / "templates/names").mkdir(parents=True)
        (folder / "templates/names/names.json.jinja").write_text("{{ debug_tools | tojson }}")
        subprocess.run([sdkgen, "generate", folder, "-s", BARE_SDK, "--device", device, "-o", "names",
                        "--export-templates", folder / "templates"], check=True, capture_output=True)
        return {tool["name"]: tool["device"] for tool in json.loads((folder / "names.json").read_text())}


@functools.cache
def openocd_parses(script):
    command = ["openocd", "-c", "noinit", "-f", "interface/cmsis-dap.cfg", "-f", f"target/{script}.cfg",
               "-c", "shutdown"]
    return subprocess.run(command, capture_output=True).returncode == 0


def listed_in(file):
    names = set(file.read_text().lower().split())
    return lambda name: name.lower() in names


CHECKS = {"commander": None, "jlink": None, "pyocd": listed_in(pyocd_names), "openocd": openocd_parses,
          "probe-rs": listed_in(probe_rs_names)}
for title, boards in ("Mbed", mbed_devices()), ("Silicon Labs", silabs_devices()), ("Mynewt", mynewt_devices()):
    devices = list(filter(None, boards))
    print(f"{title}: {len(boards)} boards, {len(devices)} with a device")
    for tool, is_listed in CHECKS.items():
        names = [spellings(device)[tool] for device in devices if tool in spellings(device)]
        missing = [name for name in names if is_listed and not is_listed(name)]
        print(f"  {tool}: {len(names)} named" + (f", {len(names) - len(missing)} listed" if is_listed else ""),
              *sorted(set(missing)))
