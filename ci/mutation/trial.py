"""Builds one mutant beside the baseline, which it leaves as it is."""

import shutil
from collections.abc import Mapping, Sequence
from pathlib import Path

from baseline import QUICK_FLAGS, Baseline, Program, Unit
from mutants import Mutant
from processes import Exit, run


class DoesNotCompile(Exception):
    pass


class Trial:
    def __init__(self, baseline: Baseline, mutant: Mutant, directory: Path) -> None:
        self.mutant = mutant
        self.directory = directory
        self.cpu_seconds = 0.0
        # Whether `build` leaves the mutant unoptimized. Most die in milliseconds, so compiling is
        # the cost to cut.
        self.quick = True
        self._baseline = baseline
        self._built: set[Path] = set()

    def __enter__(self) -> "Trial":
        # Includes start at the root, so the compiler finds this copy before the baseline's.
        planted = self.directory / self.mutant.file
        planted.parent.mkdir(parents=True, exist_ok=True)
        planted.write_text(self.mutant.planted_in(self._baseline.text(self.mutant.file)),
                           encoding="utf-8")
        return self

    def __exit__(self, *_: object) -> None:
        shutil.rmtree(self.directory, ignore_errors=True)

    def build(self, program: Program) -> Path | None:
        """The program with the mutant, or None if none of its sources reads that."""
        units = [unit for unit in self._baseline.units if self.mutant.file in unit.reads
                 and unit.member in program.link_trace]
        if not units:
            return None
        # Objects ahead of an archive take the place of its members.
        objects = [str(self._compile(unit)) for unit in units]
        replaced = {unit.object for unit in units}
        inputs = [word for word in program.inputs if word not in replaced]
        return self._make(program.name, [program.compiler, *objects, *inputs, "-fuse-ld=mold",
                                         "-Wl,--no-fork,--no-threads", "-s"])

    def run(self, command: Sequence[str], environment: Mapping[str, str] | None = None,
            cpu_limit: float | None = None) -> Exit:
        """Runs in the trial's directory, and counts the time."""
        result = run(command, self.directory, environment, cpu_limit)
        self.cpu_seconds += result.cpu_seconds
        return result

    def _compile(self, unit: Unit) -> Path:
        compiler, *flags = unit.command
        if self.quick:
            flags += QUICK_FLAGS
        flags += self._baseline.precompiled((compiler, *flags))
        root = self.directory if unit.source == self.mutant.file else self._baseline.root
        return self._make(unit.source.replace("/", "-") + ".o",
                          [compiler, f"-I{self.directory}", *flags, "-w", "-c",
                           str(root / unit.source)])

    def _make(self, name: str, command: list[str]) -> Path:
        target = self.directory / f"{'quick' if self.quick else 'release'}-{name}"
        if target not in self._built:
            result = run([*command, "-o", str(target)], self._baseline.build)
            self.cpu_seconds += result.cpu_seconds
            if result.status != 0:
                raise DoesNotCompile
            self._built.add(target)
        return target
