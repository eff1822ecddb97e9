"""A small SDK and project of each format, written from a model of what the team wants."""

import json
from dataclasses import dataclass, field

PARTS = [f"part{i}" for i in range(6)]
SETTINGS = [f"knob{i}" for i in range(4)]


@dataclass
class Model:
    parts: list = field(default_factory=list)
    values: dict = field(default_factory=dict)
    version: int = 1


def put(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(content if isinstance(content, str) else json.dumps(content, indent=2) + "\n")


def source_name(name, version):
    """Each release has other files, so a build that mixes two shows."""
    return f"{name}_v{version}.c"


class Slc:
    output = "."
    options = []
    headers = ["config/*.h", "autogen/*.h"]
    generated = ["/autogen/", "/*.mak", "/*.Makefile"]
    project_files = ["app.slcp"]

    def write_sdk(self, sdk, version):
        put(sdk / "kit.slcs", {"id": "kit", "sdk_version": f"{version}.0.0", "component_path": [{"path": "c"}]})
        put(sdk / "parts.h.jinja", '#define PARTS "{{ part | join(",") }}"\n')
        for name in ["core", *PARTS]:
            lines = [f"{name.upper()}_RELEASE {version}"]
            lines += [f"{setting.upper()} 1" for setting in SETTINGS if name == "core"]
            put(sdk / f"{name}_config.h", "".join(f"// A setting.\n#define {line}\n\n" for line in lines))
            put(sdk / source_name(name, version), "")
            put(sdk / f"c/{name}.slcc", {
                "id": name,
                "source": [{"path": source_name(name, version)}],
                "config_file": [{"path": f"{name}_config.h"}],
                "template_file": [{"path": "parts.h.jinja"}] if name == "core" else [],
                "template_contribution": [{"name": "part", "value": name}]})

    def write_project(self, folder, model, is_reference=False):
        text = f"project_name: app\nsdk: {{id: kit, version: {model.version}.0.0}}\nsource:\n  - path: main.c\n"
        text += "component:\n" + "".join(f"  - id: {name}\n" for name in ["core", *model.parts])
        if is_reference and model.values:
            text += "configuration:\n" + "".join(
                f"  - {{name: {name.upper()}, value: {value}}}\n" for name, value in model.values.items())
        put(folder / "app.slcp", text)
        put(folder / "main.c", "")

    def part(self, name):
        return name

    def setting(self, name):
        return name.upper()


class Mbed:
    output = "BUILD/OAK/GCC_ARM"
    options = ["--target", "OAK", "--profile", "release"]
    headers = ["mbed_config.h"]
    generated = ["/BUILD/"]
    project_files = ["mbed_app.json"]

    def write_sdk(self, sdk, version):
        put(sdk / "targets/targets.json", {"OAK": {"core": "Cortex-M3", "supported_toolchains": ["GCC_ARM"]}})
        put(sdk / "targets/TARGET_OAK/oak.ld", "")
        put(sdk / "platform/mbed_version.h", "".join(
            f"#define MBED_{part}_VERSION {version}\n" for part in ["MAJOR", "MINOR", "PATCH"]))
        for profile in ["develop", "release"]:
            put(sdk / f"tools/profiles/{profile}.json", {"GCC_ARM": {"common": [f"-D{profile.upper()}"]}})
        for name in ["core", *PARTS]:
            config = {"release": version} | {setting: 1 for setting in SETTINGS if name == "core"}
            put(sdk / name / "mbed_lib.json", {"name": name, "config": config})
            put(sdk / name / source_name(name, version), "")

    def write_project(self, folder, model, is_reference=False):
        values = {f"core.{name}": value for name, value in model.values.items()}
        put(folder / "mbed_app.json",
            {"artifact_name": "app", "requires": ["core", *model.parts], "target_overrides": {"*": values}})
        put(folder / "main.c", "")

    def part(self, name):
        return name

    def setting(self, name):
        return f"core.{name}"


class Mynewt:
    output = "bin/targets/oak"
    options = ["--target", "oak", "--profile", "speed"]
    headers = ["generated/include/syscfg/syscfg.h"]
    generated = ["/bin/"]
    project_files = ["apps/app/pkg.yml", "targets/oak/syscfg.yml"]

    def write_sdk(self, sdk, version):
        core = sdk / "apache-mynewt-core"
        put(core / "version.yml", f"repo.version: {version}.0.0\n")
        put(core / "bsp/pkg.yml", "pkg.name: bsp\npkg.type: bsp\n")
        put(core / "bsp/bsp.yml", "bsp.arch: cortex_m3\nbsp.compiler: cc\nbsp.linkerscript: bsp/oak.ld\n")
        put(core / "bsp/oak.ld", "")
        put(core / "cc/pkg.yml", "pkg.name: cc\npkg.type: compiler\n")
        put(core / "cc/compiler.yml", "compiler.path.cc: arm-none-eabi-gcc\n"
            "compiler.flags.default: -mcpu=cortex-m3\ncompiler.flags.speed: -mcpu=cortex-m3 -O2\n")
        for name in ["core", *PARTS]:
            settings = {f"{name.upper()}_RELEASE": version} | {s.upper(): 1 for s in SETTINGS if name == "core"}
            put(core / name / "pkg.yml", f"pkg.name: {name}\n")
            put(core / name / "syscfg.yml", {"syscfg.defs": {key: {"value": value} for key, value in settings.items()}})
            put(core / name / "src" / source_name(name, version), "")

    def write_project(self, folder, model, is_reference=False):
        put(folder / "project.yml", "project.name: app\nrepository.apache-mynewt-core:\n  type: git\n")
        put(folder / "apps/app/pkg.yml", "pkg.name: apps/app\npkg.type: app\npkg.deps:\n" +
            "".join(f'  - "{self.part(name)}"\n' for name in ["core", *model.parts]))
        put(folder / "apps/app/src/main.c", "")
        put(folder / "targets/oak/pkg.yml", "pkg.name: targets/oak\npkg.type: target\n")
        put(folder / "targets/oak/target.yml", 'target.app: apps/app\ntarget.bsp: "@apache-mynewt-core/bsp"\n')
        put(folder / "targets/oak/syscfg.yml", "syscfg.vals:\n" +
            "".join(f"  {name.upper()}: {value}\n" for name, value in model.values.items()))

    def part(self, name):
        return f"@apache-mynewt-core/{name}"

    def setting(self, name):
        return name.upper()


class Yotta:
    output = "build/oak"
    options = ["--target", "oak", "-o", "make", "--config", '{"extra": 7}']
    headers = ["yotta_config.h"]
    generated = ["/build/"]
    project_files = ["module.json", "config.json"]

    def write_sdk(self, sdk, version):
        config = {"core": {"release": version} | {setting: 1 for setting in SETTINGS}}
        put(sdk / "yotta_targets/oak/target.json", {"name": "oak", "version": f"{version}.0.0", "config": config})
        for name in ["core", *PARTS]:
            put(sdk / f"yotta_modules/{name}/module.json", {"name": name, "version": f"1.{version}.0"})
            put(sdk / f"yotta_modules/{name}/source" / source_name(name, version), "")

    def write_project(self, folder, model, is_reference=False):
        put(folder / "module.json", {"name": "app", "version": "1.0.0", "bin": "./source",
                                     "dependencies": {name: "*" for name in ["core", *model.parts]}})
        put(folder / "config.json", {"core": model.values})
        put(folder / "source/main.c", "")

    def part(self, name):
        return name

    def setting(self, name):
        return f"core.{name}"


FORMATS = {"slc": Slc(), "mbed": Mbed(), "mynewt": Mynewt(), "yotta": Yotta()}
