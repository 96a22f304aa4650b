"""Which tests a mutant faces, the likeliest killers first."""

import re
from dataclasses import dataclass
from pathlib import PurePath

from baseline import Program

# The words in the names of the tests that concern a part, where its own name is not enough.
LIBRARY = ("frame", "library", "allocations", "streaming", "c_api")
PPMD = ("ppmii", "zip98", "ppmvc", "ppmdh")
TOPICS = {
    "lzw": ("lzw", "csd"),
    "ppmc": ("ppmc", "vlppm"),
    "ppmii": PPMD,
    "carryless": PPMD,
    "zip98": ("zip98", "ppmii"),
    "binary": ("binary", "blend"),
    "primitives": ("primitives", "lz", "csd"),
    "range": ("range", "ppmc", "vlppm", "ppmdh"),
    "frame": LIBRARY,
    "library": LIBRARY,
    "raw": LIBRARY,
    "zeroed": LIBRARY,
}
# These folders hold several parts, which the files' names tell apart.
MIXED_FOLDERS = ("coders", "formats", "support")
# As in tests/CMakeLists.txt.
REPEATED_WITHOUT_AVX2 = re.compile(r"(Conformance|Property)\.")


@dataclass(frozen=True)
class TestProgram:
    program: Program
    tests: tuple[str, ...]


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
    return re.search(r"Slow|Corpus|Weekly", test.split(".")[0]) is not None


def short_steps(programs: list[TestProgram]) -> list[Step]:
    steps = [Step(each.program, tuple(test for test in each.tests if not is_long(test)))
             for each in programs]
    steps += [Step(step.program, tuple(filter(REPEATED_WITHOUT_AVX2.search, step.tests)),
                   without_avx2=True)
              for step in steps if step.program.name == "every_codec_test"]
    return [step for step in steps if step.tests]


def part_of(file: str) -> str:
    top, *rest = PurePath(file).parts
    if top == "library":
        return top
    return re.split(r"[_.]", rest[1] if rest[0] in MIXED_FOLDERS else rest[0])[0]


def steps_for(file: str, programs: list[TestProgram]) -> tuple[list[Step], list[Step]]:
    """The short tests of the file's part; and all other short tests, then the part's long ones."""
    topics = TOPICS.get(part_of(file), (part_of(file),))

    def concerns(program: Program, test: str) -> bool:
        return any(topic in f"{program.name} {test}".lower() for topic in topics)

    def rank(step: Step) -> tuple[bool, bool]:
        return step.program.name != "every_codec_test", not step.program.name.startswith(topics)

    likely, others, long = [], [], []
    for step in short_steps(programs):
        if step.without_avx2 and file.startswith("reference/"):
            continue
        near = tuple(test for test in step.tests if concerns(step.program, test))
        far = tuple(test for test in step.tests if test not in near)
        likely.append(Step(step.program, near, without_avx2=step.without_avx2))
        others.append(Step(step.program, far, without_avx2=step.without_avx2))
    for each in programs:
        tests = tuple(test for test in each.tests if is_long(test) and concerns(each.program, test))
        long.append(Step(each.program, tests, long=True))
    return ([step for step in sorted(likely, key=rank) if step.tests],
            [step for step in others + sorted(long, key=rank) if step.tests])
