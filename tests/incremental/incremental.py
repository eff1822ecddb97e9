"""Changes one input of a sample at a time. The images that Make and CMake then build on top of
their earlier work must equal a clean build's.

usage: incremental.py SDKGEN SAMPLE [FIRST_SEED [COUNT]]

A seed chooses the order of the changes, their values and CMake's generator.
"""

import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
import private_folders  # noqa: E402,F401

SAMPLES = Path(__file__).resolve().parents[2] / "sample-sdk"
LONG_AGO = 1_000_000_000

# Each sample's script keeps this section, so whatever is put there shows in the image.
KEPT = '__attribute__((used, section(".vectors"))) static const'
PROBES = f"""
extern const unsigned spare;
{KEPT} void *const probe_of_spare = &spare;
{KEPT} unsigned probes[] = {{
    PROBE_FLAG,
#ifdef PROBE_RESPONSE
    PROBE_RESPONSE,
#endif
#ifdef NDEBUG
    1,
#endif
#ifdef __OPTIMIZE__
    2,
#endif
}};
{KEPT} char probe_of_name[] = __FILE__;
"""


def append(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("a") as file:
        file.write(text)


def replace(path, pattern, text):
    changed, count = re.subn(pattern, text, path.read_text(), count=1)
    assert count, f"{path} lacks {pattern}"
    path.write_text(changed)


def hex_file(value):
    record = bytes([4, 0xF0, 0, 0]) + value.to_bytes(4, "little")
    return f":{record.hex().upper()}{-sum(record) % 256:02X}\n:00000001FF\n"


class Sample:
    """A subclass names the sample's files, and gives them something to change."""

    exports = "make,cmake"
    images = ["hello.hex", "hello.bin"]
    changes = ["script", "script_header", "flag", "profile", "removed_file", "sdk"]

    def __init__(self, top):
        self.root = top / "app"
        shutil.copytree(SAMPLES / type(self).__name__.lower(), self.root)
        self.make_options = []
        self.cmake_options = []
        self.script, self.main, self.flags, self.sdk_source, self.version = (
            self.root / path for path in self.paths
        )
        self.script_header = self.script.parent / "probe.ld"
        self.script_header.write_text("LONG(0)\n")
        replace(self.script, r"KEEP\(\*\(\.vectors\)\)", rf"\g<0> LONG(0)\n{self.include()}\n")
        append(self.main, PROBES)
        append(self.sdk_source, f"{KEPT} char probe_of_sdk[] = __FILE__ \"release 0\";\n")
        for number, name in enumerate(["spare_a.c", "spare_b.c"]):
            append(self.main.parent / name, f"__attribute__((weak)) const unsigned spare = {number};\n")
        self.prepare()

    def include(self):
        return '#include "probe.ld"'

    def change_script(self, value):
        replace(self.script, r"LONG\(0\)", f"LONG({value})")

    def change_script_header(self, value):
        self.script_header.write_text(f"LONG({value})\n")

    def change_flag(self, value):
        replace(self.flags, "PROBE_FLAG=0", f"PROBE_FLAG={value}")

    def change_profile(self, _):
        self.options += ["--profile", self.other_profile]

    def change_removed_file(self, _):
        (self.main.parent / "spare_a.c").unlink()

    def change_sdk(self, value):
        replace(self.sdk_source, "release 0", f"release {value}")
        replace(self.version, r"\d+\.\d+\.\d+", f"1.{value}.0")
        for path in self.sdk_source, self.version:
            os.utime(path, (LONG_AGO, LONG_AGO))


class Slc(Sample):
    paths = ["startup/linkerfile.ld.jinja", "examples/hello/main.c", "examples/hello/hello.slcp",
             "startup/startup.c", "sample_sdk.slcs"]
    changes = Sample.changes + ["response_file"]

    def include(self):
        return f'INCLUDE "{self.script_header}"'

    def prepare(self):
        self.options = ["app/examples/hello", "-s", "app"]
        replace(self.flags, "  - path: main.c\n", r"\g<0>  - path: spare_a.c\n  - path: spare_b.c\n")
        append(self.flags, "toolchain_settings:\n"
               "  - {option: gcc_compiler_option, value: -DPROBE_FLAG=0}\n"
               "  - {option: gcc_compiler_option, value: '@$project/probe.rsp'}\n")
        self.change_response_file(0)

    def change_response_file(self, value):
        (self.main.parent / "probe.rsp").write_text(f"-DPROBE_RESPONSE={value}\n")

    def change_profile(self, _):
        self.make_options = ["PROFILE=release"]
        self.cmake_options = ["-DCMAKE_BUILD_TYPE=Release"]

    def change_removed_file(self, value):
        super().change_removed_file(value)
        replace(self.flags, "  - path: spare_a.c\n", "")


class Mbed(Sample):
    paths = ["mbed-os/targets/TARGET_MPS2/TOOLCHAIN_GCC_ARM/mps2.ld", "main.c", "mbed_app.json",
             "mbed-os/targets/TARGET_MPS2/console.c", "mbed-os/platform/mbed_version.h"]
    changes = Sample.changes + ["merged_image"]
    other_profile = "release"

    def include(self):
        # A second .ld file would be taken for another linker script.
        self.script_header = self.script_header.rename(self.script_header.with_suffix(".inc"))
        return '#include "probe.inc"'

    def prepare(self):
        self.options = ["app", "--target", "AN385"]
        append(self.version, '#define VERSION "5.15.0"\n')
        replace(self.flags, "{", '{"macros": ["PROBE_FLAG=0"],')
        replace(self.root / "mbed-os/targets/targets.json", '"core": "Cortex-M3"',
                r'\g<0>, "post_binary_hook": {"function": "MCU_NRF51Code.binary_hook"},'
                '"MERGE_SOFT_DEVICE": true,'
                '"EXPECTED_SOFTDEVICES_WITH_OFFSETS": [{"name": "radio.hex", "boot": ""}]')
        self.change_merged_image(0)

    def change_merged_image(self, value):
        (self.root / "mbed-os/radio.hex").write_text(hex_file(value))


class Mynewt(Sample):
    paths = ["repos/core/hw/bsp/an385/an385.ld", "apps/hello/src/main.c", "apps/hello/pkg.yml",
             "repos/core/hw/bsp/an385/src/startup.c", "repos/core/version.yml"]
    other_profile = "optimized"

    def prepare(self):
        self.options = ["app", "--target", "an385"]
        append(self.version, "repo.version: 1.0.0\n")
        append(self.flags, "pkg.cflags: -DPROBE_FLAG=0\n")


class Yotta(Sample):
    paths = ["yotta_targets/an385/an385.ld", "source/main.c", "yotta_targets/an385/toolchain.cmake",
             "yotta_modules/board-mps2/source/startup.c", "yotta_modules/board-mps2/module.json"]
    exports = "cmake"  # Its targets are CMake scripts.
    images = ["hello.hex"]
    other_profile = "debug"

    def include(self):
        return f'INCLUDE "{self.script_header}"'

    def prepare(self):
        self.options = ["app"]
        append(self.flags, 'string(APPEND CMAKE_C_FLAGS_INIT " -DPROBE_FLAG=0")\n')


class Builder:
    def __init__(self, sdkgen, top, sample, generator):
        self.sdkgen, self.top, self.sample, self.generator = sdkgen, top, sample, generator
        self.cmake_options = {}

    def run(self, *command):
        done = subprocess.run(command, cwd=self.top, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        if done.returncode:
            sys.exit(f"{' '.join(command)} failed in {self.top}:\n{done.stdout}")

    def images(self, folder):
        return [(self.top / folder / name).read_bytes() for name in self.sample.images]

    def make(self, folder):
        self.run("make", "-C", "out", "SDKGEN=", f"OUTPUT_DIR={folder}", *self.sample.make_options)
        return self.images(f"out/{folder}")

    def cmake(self, folder):
        options = self.sample.cmake_options
        if not (self.top / folder).exists() or self.cmake_options[folder] != options:
            self.run("cmake", "-G", self.generator, "-S", "out", "-B", folder, "-DSDKGEN=OFF", *options)
            self.cmake_options[folder] = options
        self.run("cmake", "--build", folder)
        return self.images(folder)

    def incremental(self):
        sample = self.sample
        self.run(self.sdkgen, "generate", *sample.options, "-d", "out", "-o", sample.exports)
        return {tool: getattr(self, tool)("kept") for tool in sample.exports.split(",")}

    def clean(self):
        """One tool's is enough, since the two must agree."""
        for folder in "fresh", "out/fresh":
            shutil.rmtree(self.top / folder, ignore_errors=True)
        return getattr(self, self.sample.exports.split(",")[0])("fresh")


def comparable(images):
    """The two tools end the lines of a hex file differently once they have edited it."""
    return [image.replace(b"\r\n", b"\n") if image.startswith(b":") else image for image in images]


def check_seed(sdkgen, kind, seed):
    chance = random.Random(f"{kind.__name__} {seed}")
    top = Path(tempfile.mkdtemp(prefix="sdkgen-incremental-"))
    sample = kind(top)
    generator = chance.choice(["Ninja", "Unix Makefiles"])
    builder = Builder(sdkgen, top, sample, generator)
    before = comparable(builder.incremental()["cmake"])
    for change in chance.sample(sample.changes, len(sample.changes)):
        getattr(sample, f"change_{change}")(chance.randrange(1, 1 << 16))
        built = builder.incremental()
        clean = comparable(builder.clean())
        where = f"seed {seed} with {generator}, after the change '{change}', in {top}"
        if clean == before:
            sys.exit(f"{where}: the clean image is the same, so this tests nothing")
        for tool, images in built.items():
            if comparable(images) != clean:
                sys.exit(f"{where}: the image from {tool} differs from a clean build's")
        before = clean
    shutil.rmtree(top)


def main():
    sdkgen, name, *numbers = sys.argv[1:]
    kind = {kind.__name__.lower(): kind for kind in Sample.__subclasses__()}[name]
    first = int(numbers[0]) if numbers else 1
    for seed in range(first, first + (int(numbers[1]) if numbers[1:] else 1)):
        check_seed(os.path.abspath(sdkgen), kind, seed)


if __name__ == "__main__":
    main()
