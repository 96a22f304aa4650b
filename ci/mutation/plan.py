"""Which tests a mutant faces, the likeliest killers first."""

import re
from dataclasses import dataclass
from pathlib import PurePath

from baseline import Program

# The words in the names of the tests that concern a part, where its own name is not enough.
LIBRARY = ("frame", "library", "memory", "streaming", "c_api")
TOPICS = {
    "lzw": ("lzw", "csd"),
    "ppmc": ("ppmc", "vlppm"),
    "ppmii": ("ppmii", "zip98", "ppmvc"),
    "carryless": ("ppmii", "zip98", "ppmvc"),
    "zip98": ("zip98", "ppmii"),
    "binary": ("binary", "blend"),
    "primitives": ("primitives", "lz", "csd"),
    "range": ("range_coder", "ppmc", "vlppm"),
    "frame": LIBRARY,
    "c": LIBRARY,
    "levels": LIBRARY,
    "raw": LIBRARY,
    "zeroed": LIBRARY,
}
# As in tests/CMakeLists.txt.
REPEATED_WITHOUT_AVX2 = ("vectors_test", "properties_test")


@dataclass(frozen=True)
class Step:
    program: Program
    tests: tuple[str, ...]
    long: bool = False
    without_avx2: bool = False

    def arguments(self) -> list[str]:
        return ["--gtest_brief=1", "--gtest_filter=" + ":".join(self.tests)]

    def environment(self) -> dict[str, str]:
        seeded = {"RC_PARAMS": "seed=1 noshrink=1"}
        return {**seeded, "PMZIP_NO_AVX2": "1"} if self.without_avx2 else seeded


def is_long(test: str) -> bool:
    return re.search(r"Slow|Corpus", test.split(".")[0]) is not None


def short_steps(programs: list[Program]) -> list[Step]:
    steps = [Step(program, tuple(test for test in program.tests if not is_long(test)))
             for program in programs]
    steps += [Step(step.program, step.tests, without_avx2=True)
              for step in steps if step.program.name in REPEATED_WITHOUT_AVX2]
    return [step for step in steps if step.tests]


def steps_for(file: str, programs: list[Program]) -> tuple[list[Step], list[Step]]:
    """The short tests of the file's part; and all other short tests, then the part's long ones."""
    part = re.split(r"[_.]", PurePath(file).parts[1])[0]
    topics = TOPICS.get(part, (part,))

    def concerns(program: Program, test: str) -> bool:
        return any(topic in f"{program.name} {test}".lower() for topic in topics)

    def rank(step: Step) -> tuple[bool, bool, bool]:
        name = step.program.name
        return name != "vectors_test", not name.startswith(topics), name != "properties_test"

    likely, others, long = [], [], []
    for step in short_steps(programs):
        if step.without_avx2 and file.startswith("reference/"):
            continue
        near = tuple(test for test in step.tests if concerns(step.program, test))
        far = tuple(test for test in step.tests if test not in near)
        likely.append(Step(step.program, near, without_avx2=step.without_avx2))
        others.append(Step(step.program, far, without_avx2=step.without_avx2))
    for program in programs:
        tests = tuple(test for test in program.tests if is_long(test) and concerns(program, test))
        long.append(Step(program, tests, long=True))
    return ([step for step in sorted(likely, key=rank) if step.tests],
            [step for step in others + sorted(long, key=rank) if step.tests])
