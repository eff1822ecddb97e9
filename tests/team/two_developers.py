"""Two developers share a project through real git, and each has the SDKs in another place.

usage: two_developers.py SDKGEN FORMAT [FIRST_SEED [COUNT]]

An even seed commits the generated files, and an odd one has git ignore them. After each step, what
Make would build must equal a fresh generation from a model of the edits. The model is committed
too, one file for each fact, so that git merges it with the project.
"""

import os
import random
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from projects import FORMATS, PARTS, SETTINGS, Model, put

STEPS = 18
SHOW = "show: ; @echo '$(sort $(OBJS) $(ARCHIVED_OBJS)) $(sort $(C_DEFS)) $(C_FLAGS) $(PROFILE_FLAGS_$(PROFILE))'; " \
       "cd $(SDK_PATH_ARGUMENT) && basename \"$$PWD\""


class Developer:
    def __init__(self, team, name, depth):
        self.team, self.name, self.kind = team, name, team.kind
        self.home = team.top / name
        self.sdks = self.home / f"sdks of {name}"
        self.work = self.home.joinpath(*["work"] * depth)
        self.folder = self.work / "app"
        self.known = set()
        self.clones = 0
        for version in (1, 2):
            self.kind.write_sdk(self.sdks / f"kit{version}", version)
        self.environment = os.environ | {
            "HOME": str(self.home), "XDG_CONFIG_HOME": "", "XDG_CACHE_HOME": "", "GIT_CONFIG_NOSYSTEM": "1",
            "GIT_AUTHOR_NAME": name, "GIT_COMMITTER_NAME": name, "EMAIL": f"{name}@example.invalid",
            "PATH": f"{team.sdkgen.parent}{os.pathsep}{os.environ['PATH']}"}

    def run(self, *command, folder=None, may_fail=False):
        result = subprocess.run([str(word) for word in command], cwd=folder or self.folder, env=self.environment,
                                capture_output=True, text=True, check=False)
        self.team.log.append(f"{self.name}: {' '.join(map(str, command))}\n{result.stderr}")
        assert may_fail or result.returncode == 0, result.stdout
        return result

    def git(self, *words, **options):
        return self.run("git", *words, **options)

    def model(self):
        facts = {path.name: int(path.read_text()) for path in sorted((self.folder / ".model").iterdir())}
        return Model(parts=[name for name in PARTS if name in facts], version=facts["version"],
                     values={name: facts[name] for name in SETTINGS if name in facts})

    def note(self, fact, value):
        put(self.folder / ".model" / fact, f"{value}\n")

    def commit(self):
        self.git("add", "-A")
        self.git("commit", "-qm", "work", "--allow-empty")

    def inputs(self, folder):
        output = folder / self.kind.output
        shown = self.run("make", "-s", "--eval", SHOW, "show", folder=output).stdout.splitlines()[-2:]
        defines = [line.split("//")[0].split() for pattern in self.kind.headers for path in output.glob(pattern)
                   for line in path.read_text().splitlines() if line.startswith("#define")]
        return shown, sorted(defines)

    def fresh_inputs(self, model):
        key = repr(model)
        if key not in self.team.references:
            folder = self.team.top / "fresh" / str(len(self.team.references)) / "app"
            self.kind.write_project(folder, model, is_reference=True)
            stranger = self.team.stranger
            stranger.run("sdkgen", "generate", "-s", stranger.sdks / f"kit{model.version}", *self.kind.options,
                         folder=folder)
            self.team.references[key] = stranger.inputs(folder)
        return self.team.references[key]

    def build_and_check(self):
        model = self.model()
        if model.version not in self.known:
            assert "needs the SDK" in self.run("sdkgen", "generate", may_fail=True).stderr
            self.run("sdkgen", "generate", "--sdk", self.sdks / f"kit{model.version}")
            self.known.add(model.version)
        elif not list((self.folder / self.kind.output).glob("*.Makefile")):
            self.run("sdkgen", "generate")
        actual, wanted = self.inputs(self.folder), self.fresh_inputs(model)
        assert actual == wanted, f"the build has\n{actual}\nin place of\n{wanted}"
        self.run("sdkgen", "generate", "--check")

    def check_nothing_changed(self):
        self.build_and_check()
        assert not self.git("status", "--porcelain").stdout, self.git("diff").stdout

    # The steps. Each developer has own settings, as two values for one would be a true conflict.

    def own(self, names):
        return self.team.chance.choice(names[self.team.developers.index(self)::2])

    def add(self):
        name = self.own(PARTS)
        if name not in self.model().parts:
            self.run("sdkgen", "add", self.kind.part(name))
            self.note(name, 1)

    def edit(self):
        name = self.own(PARTS)
        if name in self.model().parts:
            (self.folder / ".model" / name).unlink()
        else:
            self.note(name, 1)
        self.kind.write_project(self.folder, self.model())

    def set(self):
        name, value = self.own(SETTINGS), self.team.chance.randrange(2, 99)
        self.run("sdkgen", "config", "set", f"{self.kind.setting(name)}={value}")
        self.note(name, value)

    def upgrade(self):
        self.run("sdkgen", "upgrade", "--sdk", self.sdks / "kit2")
        self.known.add(2)
        self.note("version", 2)

    def look_back(self):
        commits = self.git("rev-list", "HEAD").stdout.split()
        self.git("checkout", "-q", self.team.chance.choice(commits))
        self.check_nothing_changed()
        self.git("checkout", "-q", self.name)

    def clean(self):
        self.git("clean", "-qxfd")
        if self.kind.output != ".":
            shutil.rmtree(self.folder / Path(self.kind.output).parts[0], ignore_errors=True)
        self.check_nothing_changed()

    def clone(self, source=None):
        self.clones += 1
        source, self.folder = source or self.folder, self.work / f"clone {self.clones}" / "app"
        self.git("clone", "-q", source, self.folder, folder=self.team.top)
        self.git("checkout", "-qB", self.name)
        self.check_nothing_changed()

    def merge(self):
        other = next(developer for developer in self.team.developers if developer is not self)
        self.git("pull", "-q", "--no-rebase", "--no-edit", other.folder, other.name, may_fail=True)
        conflicts = self.git("diff", "--name-only", "--diff-filter=U").stdout.splitlines()
        side = self.team.chance.choice(["--ours", "--theirs"])
        for path in conflicts:
            # One branch may remove a component whose header the other's upgrade changes.
            header = path.removeprefix(".sdkgen/base/").removesuffix(".base")
            assert ".sdkgen" not in header and header in conflicts and "core" not in path, f"a conflict in {path}"
            if path in self.kind.project_files:
                self.kind.write_project(self.folder, self.model())
            elif self.git("checkout", side, path, may_fail=True).returncode:
                (self.folder / path).unlink()
        self.git("add", "-A")


class Team:
    def __init__(self, sdkgen, kind, seed, top):
        self.sdkgen, self.kind, self.top = sdkgen, kind, top
        self.chance = random.Random(seed)
        self.ignored = kind.generated if seed % 2 else [f"/{kind.output}/build/".replace("/./", "/")]
        self.log, self.references = [], {}
        self.stranger = Developer(self, "stranger", 1)
        self.developers = [Developer(self, "first", 1), Developer(self, "second", 3)]

    def start(self):
        first, second = self.developers
        self.kind.write_project(first.folder, Model())
        first.note("version", 1)
        put(first.folder / ".gitignore", "".join(f"{line}\n" for line in self.ignored))
        first.git("init", "-qb", first.name)
        first.run("sdkgen", "generate", "-s", first.sdks / "kit1", *self.kind.options)
        first.known.add(1)
        first.commit()
        second.clone(first.folder)

    def play(self):
        self.start()
        first, second = self.developers
        steps = [Developer.add, Developer.edit, Developer.set, Developer.set, Developer.upgrade, Developer.merge,
                 Developer.merge, Developer.look_back, Developer.look_back, Developer.clean, Developer.clone]
        moves = [(first, Developer.add), (second, Developer.add), (first, Developer.merge)]
        moves += [(self.chance.choice(self.developers), step) for step in self.chance.sample(steps * 2, STEPS - 3)]
        for developer, step in moves:
            step(developer)
            developer.build_and_check()
            developer.commit()
        for developer in self.developers:
            leak = developer.git("grep", "-e", "sdks of", "-e", self.top.name, "-e", "fnv:", may_fail=True).stdout
            assert not leak, f"a committed file has what is personal:\n{leak}"


def main():
    sdkgen, kind = Path(sys.argv[1]).resolve(), FORMATS[sys.argv[2]]
    first_seed = int(sys.argv[3]) if len(sys.argv) > 3 else 0
    for seed in range(first_seed, first_seed + (int(sys.argv[4]) if len(sys.argv) > 4 else 2)):
        top = Path(tempfile.mkdtemp(prefix="sdkgen-team-")).resolve()
        team = Team(sdkgen, kind, seed, top)
        try:
            team.play()
        except AssertionError as error:
            sys.exit("".join(team.log[-14:]) + f"\nseed {seed}, kept in {top}: {error}")
        shutil.rmtree(top)


if __name__ == "__main__":
    main()
