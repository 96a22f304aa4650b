"""Builds one mutant beside the baseline, which it leaves as it is, and runs tests on it."""

import re
import shutil
from pathlib import Path

from baseline import ENGINES, Baseline, Program, Unit, mirror
from journal import Fate
from mutants import Mutant
from plan import Step
from processes import Exit, Trouble, output_of, run

# Most mutants die in a test that takes milliseconds, so compiling is the cost to cut. The
# assertions are those that ci/sanitize runs with.
QUICK_FLAGS = ("-O0", "-D_GLIBCXX_ASSERTIONS")
PRECOMPILED = ("algorithm array bit cstring deque functional list map memory numeric optional "
               "ranges set span stdexcept string unordered_map vector").split()
LONG_STEP_SECONDS = 300


class DoesNotCompile(Exception):
    pass


def killer(step: Step, result: Exit) -> str:
    if failure := re.search(r"\[  FAILED  \] ([\w./]+)", result.output):
        return failure[1]
    return f"{'the time limit' if result.timed_out else 'a crash'} in {step.program.name}"


class Bench:
    """What the trials share: the baseline, its precompiled headers and its tests' times."""

    def __init__(self, baseline: Baseline, directory: Path) -> None:
        self.baseline = baseline
        self.header = directory / "standard.hpp"
        self._seconds: dict[Step, float] = {}
        self.header.write_text("".join(f"#include <{name}>\n" for name in PRECOMPILED) +
                               "#ifdef __x86_64__\n#include <immintrin.h>\n#endif\n")
        unit = next(unit for unit in baseline.units if unit.source.startswith(ENGINES))
        output_of([*unit.command, *QUICK_FLAGS, "-x", "c++-header", str(self.header)], directory)

    def unmutated_seconds(self, step: Step) -> float:
        """Raises Trouble unless the step passes, for its failure would then prove nothing."""
        if step not in self._seconds:
            result = run([f"tests/{step.program.name}", *step.arguments()], self.baseline.build,
                         step.environment(), LONG_STEP_SECONDS)
            if result.status != 0:
                raise Trouble(f"{step.program.name} fails with no mutant:\n{result.output[-4000:]}")
            self._seconds[step] = result.cpu_seconds
        return self._seconds[step]


class Trial:
    def __init__(self, bench: Bench, mutant: Mutant, directory: Path) -> None:
        self.cpu_seconds = 0.0
        self._bench = bench
        self._baseline = bench.baseline
        self._mutant = mutant
        self._directory = directory
        self._quick = True
        self._built: set[Path] = set()

    def fate(self, steps: list[Step]) -> tuple[Fate, str]:
        """Also names what killed the mutant."""
        try:
            self._plant()
            for step in steps:
                result = self._run(step)
                if result.status != 0:
                    self._bench.unmutated_seconds(step)
                    return "killed", killer(step, result)
            return "survived", ""
        except DoesNotCompile:
            return "invalid", ""
        finally:
            shutil.rmtree(self._directory, ignore_errors=True)

    def _plant(self) -> None:
        mirror(self._baseline.root, self._baseline.sources, self._directory)
        source = self._mutant.planted_in(self._baseline.text(self._mutant.file))
        (self._directory / self._mutant.file).write_text(source, encoding="utf-8")

    def _run(self, step: Step) -> Exit:
        self._quick &= not step.long
        units = [unit for unit in self._baseline.units
                 if self._mutant.file in unit.reads and unit.member in step.program.link_trace]
        if not units:
            return Exit(0, "", 0, False)
        limit = LONG_STEP_SECONDS if step.long else 1 + 15 * self._bench.unmutated_seconds(step)
        command = [str(self._link(step.program, units)), "--gtest_fail_fast", *step.arguments()]
        result = run(command, self._directory, step.environment(), limit)
        self.cpu_seconds += result.cpu_seconds
        if result.timed_out and self._quick:
            self._quick = False  # unoptimized code may be merely slow
            return self._run(step)
        return result

    def _link(self, program: Program, units: list[Unit]) -> Path:
        # Objects ahead of an archive take the place of its members.
        objects = [str(self._compile(unit)) for unit in units]
        replaced = {unit.object for unit in units}
        inputs = [word for word in program.inputs if word not in replaced]
        return self._make(program.name, [*program.linker, *objects, *inputs])

    def _compile(self, unit: Unit) -> Path:
        command = [word.replace(str(self._baseline.root), str(self._directory))
                   for word in unit.command]
        if self._quick:
            command += [*QUICK_FLAGS, "-include", str(self._bench.header)]
        return self._make(unit.source.replace("/", "-") + ".o",
                          [*command, "-w", "-c", str(self._directory / unit.source)])

    def _make(self, name: str, command: list[str]) -> Path:
        target = self._directory / f"{'quick' if self._quick else 'release'}-{name}"
        if target not in self._built:
            result = run([*command, "-o", str(target)], self._baseline.build)
            self.cpu_seconds += result.cpu_seconds
            if result.status != 0:
                raise DoesNotCompile
            self._built.add(target)
        return target
