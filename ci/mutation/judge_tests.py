"""Judges a mutant of either engine or of the library by the gtest programs."""

import argparse
import os
import re
import sys

from baseline import ENGINES, Baseline
from judge import Judge, Verdict
from mutants import Mutant
from plan import Step, TestProgram, short_steps, steps_for
from processes import Exit, Trouble, output_of, run
from trial import Trial

LONG_STEP_SECONDS = 300


def killer(step: Step, result: Exit) -> str:
    if failure := re.search(r"\[  FAILED  \] ([\w./]+)", result.output):
        return failure[1]
    return f"{'the time limit' if result.timed_out else 'a crash'} in {step.program.name}"


class TestsJudge(Judge):
    least_percent = 95

    def __init__(self, baseline: Baseline, options: argparse.Namespace, subject: str) -> None:
        super().__init__(baseline, options, subject)
        self._programs: list[TestProgram] = []
        self._seconds: dict[Step, float] = {}

    def mutants(self) -> list[Mutant]:
        return self.baseline.mutants_in(ENGINES)

    def prepare(self) -> None:
        if not self.options.quick and not os.environ.get("PMZIP_CORPUS"):
            print("PMZIP_CORPUS is not set, so the Corpus tests are skipped.", file=sys.stderr)
        # As in tests/CMakeLists.txt.
        folders = {path.parent for path in self.baseline.root.glob("tests/*/*.cpp")}
        paths = [f"tests/{folder.name}_test" for folder in sorted(folders)
                 if folder.name != "support" and not (folder / "CMakeLists.txt").exists()]
        self.baseline.compile(paths)
        self._programs = [TestProgram(self.baseline.program(path), self._tests_in(path))
                          for path in paths]
        for step in [] if self.options.quick else short_steps(self._programs):
            self._unmutated_seconds(step)

    def effort(self, is_labelled: bool) -> str:
        return "quick" if self.options.quick or is_labelled else ""

    def verdict(self, trial: Trial, is_labelled: bool) -> Verdict:
        likely, rest = steps_for(trial.mutant.file, self._programs)
        for step in likely if self.effort(is_labelled) == "quick" else likely + rest:
            result = self._run(trial, step)
            if result.status != 0:
                self._unmutated_seconds(step)
                return Verdict("killed", killer(step, result))
        return Verdict("survived")

    def _run(self, trial: Trial, step: Step) -> Exit:
        trial.quick &= not step.long
        program = trial.build(step.program)
        if program is None:
            return Exit(0, "", 0, False)
        limit = LONG_STEP_SECONDS if step.long else 1 + 15 * self._unmutated_seconds(step)
        result = trial.run([str(program), "--gtest_fail_fast", *step.arguments()],
                           step.environment(), limit)
        if result.timed_out and trial.quick:
            trial.quick = False  # unoptimized code may be merely slow
            return self._run(trial, step)
        return result

    def _unmutated_seconds(self, step: Step) -> float:
        """Raises Trouble unless the step passes, for its failure would then prove nothing."""
        if step not in self._seconds:
            result = run([step.program.path, *step.arguments()], self.baseline.build,
                         step.environment(), LONG_STEP_SECONDS)
            if result.status != 0:
                raise Trouble(f"{step.program.name} fails with no mutant:\n{result.output[-4000:]}")
            self._seconds[step] = result.cpu_seconds
        return self._seconds[step]

    def _tests_in(self, program: str) -> tuple[str, ...]:
        tests, suite = [], ""
        for line in output_of([program, "--gtest_list_tests"], self.baseline.build).splitlines():
            if line.startswith("  "):
                tests.append(suite + line.split()[0])
            elif line:
                suite = line.split()[0]
        return tuple(tests)
