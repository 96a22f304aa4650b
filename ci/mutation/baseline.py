"""The unmutated copy of the project, its build, and how that build was made."""

import json
import os
import re
import shlex
import threading
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from mutants import Mutant, digest, mutants_of
from processes import output_of

ENGINES = ("reference/", "optimized/", "library/")
# What can decide a mutant's fate.
SOURCES = (*ENGINES, "common/", "include/", "conformance/", "cli/", "archive/", "fuzz/", "tests/",
           "spec/")
# The assertions are those that ci/sanitize runs with.
QUICK_FLAGS = ("-O0", "-D_GLIBCXX_ASSERTIONS")
PRECOMPILED = ("algorithm array bit bitset cmath cstring deque functional list map memory numeric "
               "optional ranges set span stdexcept string unordered_map variant vector").split()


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
    # Within the build directory.
    path: str
    compiler: str
    inputs: tuple[str, ...]
    link_trace: str

    @property
    def name(self) -> str:
        return Path(self.path).name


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
    def __init__(self, project: Path, directory: Path, preset: str, cmake_options: Sequence[str],
                 jobs: int) -> None:
        self.root = directory / "tree"
        self.build = self.root / "build" / preset
        # Not in batches, so that a mutant costs only the files that read it.
        self._configure = ["cmake", "--preset", preset, "-DCMAKE_UNITY_BUILD=OFF",
                           "-DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON",
                           "-DPMZIP_UNITY_ENGINES=OFF", *cmake_options]
        self._jobs = jobs
        self._headers: dict[tuple[str, ...], list[str]] = {}
        self._lock = threading.Lock()
        listing = output_of(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"],
                            project)
        self.files = sorted({file for file in listing.split("\0") if (project / file).is_file()})
        mirror(project, self.files, self.root)
        self.units: list[Unit] = []

    def text(self, file: str) -> str:
        return (self.root / file).read_text(encoding="utf-8")

    def mutants_in(self, starts: tuple[str, ...]) -> list[Mutant]:
        """Of the sources whose paths begin so."""
        return [mutant for file in self.files
                if file.startswith(starts) and file.endswith((".cpp", ".hpp"))
                for mutant in mutants_of(file, self.text(file))]

    def fingerprint(self) -> str:
        """Of everything that can decide a mutant's fate."""
        files = [file for file in self.files if file.startswith(SOURCES)]
        return digest(*files, *((self.root / file).read_bytes().hex() for file in files),
                      *(os.environ.get(name, "") for name in ("PMZIP_CORPUS", "GTEST_FILTER")))

    def compile(self, targets: Sequence[str]) -> None:
        if not self.units:
            output_of(self._configure, self.root)
        output_of(["ninja", f"-j{self._jobs}", *targets], self.build)
        self.units = self._units()

    def precompiled(self, command: tuple[str, ...]) -> list[str]:
        """The flags that give a compiler's command the standard headers, parsed only once."""
        with self._lock:
            if command not in self._headers:
                header = self.build / f"standard-{digest(*command)[:12]}.hpp"
                is_clang = "clang" in output_of([command[0], "--version"], self.build)
                header.write_text("".join(f"#include <{name}>\n" for name in PRECOMPILED) +
                                  "#ifdef __x86_64__\n#include <immintrin.h>\n#endif\n")
                output_of([*command, *["-fpch-instantiate-templates"] * is_clang, "-x",
                           "c++-header", str(header), "-o", f"{header}.gch"], self.build)
                self._headers[command] = ["-include", str(header)]
            return self._headers[command]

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

    def program(self, path: str) -> Program:
        """How a program that `compile` has made is linked."""
        command = output_of(["ninja", "-t", "commands", "-s", path], self.build)
        compiler, *arguments = shlex.split(command.split(" && ")[1])
        place = arguments.index("-o")
        inputs = (*arguments[:place], *arguments[place + 2:])
        # Unlike mold, gold names only those members of an archive that it takes.
        trace = output_of([compiler, *inputs, "-fuse-ld=gold", "-s", "-Wl,--trace", "-o", "traced"],
                          self.build)
        return Program(path, compiler, inputs, trace)
