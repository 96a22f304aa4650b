"""The unmutated copy of the project, its release build, and how that build was made."""

import json
import os
import re
import shlex
from dataclasses import dataclass
from pathlib import Path

from mutants import digest
from processes import output_of

ENGINES = ("reference/", "optimized/")
# What compiling a test program reads.
SOURCES = (*ENGINES, "common/", "include/", "conformance/", "fuzz/", "tests/")


@dataclass(frozen=True)
class Unit:
    source: str
    object: str
    # The compiler and its flags.
    command: tuple[str, ...]
    reads: frozenset[str]

    @property
    def member(self) -> str:
        """The name that the linker's trace gives the object."""
        archive = re.search(r"CMakeFiles/(pmzip_\w+)\.dir", self.object)
        return f"lib{archive[1]}.a({Path(self.object).name})" if archive else self.object


@dataclass(frozen=True)
class Program:
    name: str
    tests: tuple[str, ...]
    linker: tuple[str, ...]
    inputs: tuple[str, ...]
    link_trace: str


def mirror(origin: Path, files: list[str], copy: Path) -> None:
    """Writes only what differs, so that Ninja rebuilds only that. Spares the copy's build/."""
    for file in files:
        content = (origin / file).read_bytes()
        if not (copy / file).is_file() or (copy / file).read_bytes() != content:
            (copy / file).parent.mkdir(parents=True, exist_ok=True)
            (copy / file).write_bytes(content)
    wanted = {copy / file for file in files}
    for top in copy.iterdir():
        for path in top.rglob("*") if top.name != "build" else ():
            if path.is_file() and path not in wanted:
                path.unlink()


class Baseline:
    def __init__(self, project: Path, directory: Path) -> None:
        self.root = directory / "tree"
        self.build = self.root / "build/release"
        listing = output_of(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"],
                            project)
        self.files = sorted({file for file in listing.split("\0") if (project / file).is_file()})
        mirror(project, self.files, self.root)
        self.sources = [file for file in self.files if file.startswith(SOURCES)]
        self.units: list[Unit] = []
        self.programs: list[Program] = []

    def text(self, file: str) -> str:
        return (self.root / file).read_text(encoding="utf-8")

    def engine_files(self) -> list[str]:
        return [file for file in self.files
                if file.startswith(ENGINES) and file.endswith((".cpp", ".hpp"))]

    def fingerprint(self) -> str:
        """Of everything that can decide a mutant's fate."""
        files = [file for file in self.files if file.startswith((*SOURCES, "spec/"))]
        return digest(*files, *((self.root / file).read_bytes().hex() for file in files),
                      *(os.environ.get(name, "") for name in ("PMZIP_CORPUS", "GTEST_FILTER")))

    def compile(self, jobs: int) -> None:
        # Not in batches, so that a mutant costs only the files that read it.
        output_of(["cmake", "--preset", "release", "-DPMZIP_BUILD_TESTS=ON",
                   "-DCMAKE_UNITY_BUILD=OFF"], self.root)
        names = [f"{path.stem}_test" for path in sorted(self.root.glob("tests/*.cpp"))]
        output_of(["ninja", f"-j{jobs}", *names], self.build)
        self.units = self._units()
        self.programs = [self._program(name) for name in names]

    def _units(self) -> list[Unit]:
        reads = {}
        for record in output_of(["ninja", "-t", "deps"], self.build).strip().split("\n\n"):
            heading, *paths = record.split("\n")
            reads[heading.split(": #deps")[0]] = frozenset(
                os.path.relpath(self.build / path.strip(), self.root) for path in paths)
        units = []
        for entry in json.loads((self.build / "compile_commands.json").read_text()):
            *command, _, target, _, source = shlex.split(entry["command"])
            if target in reads:
                units.append(Unit(os.path.relpath(source, self.root), target, tuple(command),
                                  reads[target]))
        return units

    def _program(self, name: str) -> Program:
        command = output_of(["ninja", "-t", "commands", "-s", f"tests/{name}"], self.build)
        compiler, *arguments = shlex.split(command.split(" && ")[1])
        place = arguments.index("-o")
        inputs = (*arguments[:place], *arguments[place + 2:])
        linker = (compiler, "-fuse-ld=gold", "-s")
        trace = output_of([*linker, *inputs, "-Wl,--trace", "-o", "traced"], self.build)
        return Program(name, self._tests(name), linker, inputs, trace)

    def _tests(self, program: str) -> tuple[str, ...]:
        tests, suite = [], ""
        for line in output_of([f"tests/{program}", "--gtest_list_tests"], self.build).splitlines():
            if line.startswith("  "):
                tests.append(suite + line.split()[0])
            elif line:
                suite = line.split()[0]
        return tuple(tests)
