"""Plants small faults one at a time, and reports which of them a judge kills."""

import argparse
import fcntl
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from pathlib import Path

from baseline import ENGINES, Baseline
from journal import Journal, Result
from judge import Judge, Verdict
from judge_check import CheckJudge
from judge_fuzz import FuzzJudge
from judge_tests import TestsJudge
from mutants import Mutant, digest, in_drawing_order
from processes import Trouble
from report import Sample, describe, read_labels, report
from trial import DoesNotCompile, Trial

JUDGES: dict[str, type[Judge]] = {
    "tests": TestsJudge,
    "fuzz": FuzzJudge,
    "check": CheckJudge,
}
PROJECT = Path(__file__).resolve().parents[2]
DIRECTORY = (PROJECT / "build/mutate").resolve()


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"'{text}' is not a number above 0")
    return int(text)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="ci/mutate", description=__doc__)
    parser.add_argument("paths", nargs="*", metavar="PATH",
                        help="only the files whose paths begin so, such as optimized/lzw")
    parser.add_argument("--judge", choices=JUDGES, default="tests", help="what kills (tests)")
    parser.add_argument("--codec", action="append", default=[], metavar="NAME",
                        help="for a judge that takes one codec at a time; may be repeated (all)")
    parser.add_argument("--seed", type=int, default=1, help="chooses the sample (1)")
    parser.add_argument("--count", type=positive, default=150, help="mutants that compile (150)")
    parser.add_argument("--jobs", type=positive, default=len(os.sched_getaffinity(0)),
                        help="mutants at a time (one for each core)")
    parser.add_argument("--quick", action="store_true",
                        help="only the short tests of the mutant's own algorithm; for `check`, "
                             "only the texts of up to 4 KiB")
    parser.add_argument("--slips", action="store_true",
                        help="for `check`: the porters' slips of slips.toml, in place of a sample")
    parser.add_argument("--reports", type=int, default=0, metavar="N",
                        help="for `check`: rate the failure reports on N of the mutants (0)")
    parser.add_argument("--second-look", action="store_true",
                        help="for `check`: a long run tells if a survivor changes behaviour")
    parser.add_argument("--keep-kills", action="store_true",
                        help="after adding tests: trust earlier kills in files that are unchanged")
    parser.add_argument("-D", action="append", default=[], dest="definitions", metavar="NAME=VALUE",
                        help="for CMake, such as another compiler; may be repeated")
    parser.add_argument("--list", action="store_true", help="print the first draws, and stop")
    return parser.parse_args()


class Campaign:
    def __init__(self, judge: Judge, labels: dict[str, Mutant]) -> None:
        self._judge = judge
        self._options = judge.options
        self._labels = labels
        self._journal = Journal(DIRECTORY / "journal.jsonl")
        self._tree = judge.baseline.fingerprint()

    def sample(self, mutants: list[Mutant]) -> Sample:
        """The first that compile, whatever the number of jobs."""
        sample: Sample = []
        draws = iter(mutants)
        pool = ThreadPoolExecutor(self._options.jobs)
        try:
            while batch := list(islice(draws, self._options.count - len(sample))):
                for mutant, result in zip(batch, pool.map(self._result, batch)):
                    if result.fate != "invalid":
                        sample.append((mutant, result))
                    fate = "does not compile" if result.fate == "invalid" else result.fate
                    print(f"{len(sample):4} {mutant.file}:{mutant.line} {mutant.kind}: {fate}"
                          f"{result.killer and ' by '}{result.killer}", flush=True)
        finally:
            pool.shutdown(cancel_futures=True)
        return sample

    def _result(self, mutant: Mutant) -> Result:
        judge = self._judge
        is_labelled = mutant.name in self._labels
        key = " ".join((mutant.name, self._options.judge, judge.subject, judge.effort(is_labelled)))
        file = digest(judge.baseline.text(mutant.file))
        last = self._journal.last(key)
        if last and last.tree == self._tree:
            return last
        is_settled = last and last.file == file and last.fate in ("killed", "invalid")
        if last and is_settled and self._options.keep_kills:
            return last
        with Trial(judge.baseline, mutant, DIRECTORY / "trials" / mutant.name) as trial:
            try:
                verdict = judge.verdict(trial, is_labelled)
            except DoesNotCompile:
                verdict = Verdict("invalid")
        result = Result(key, verdict.fate, verdict.killer, verdict.note,
                        round(trial.cpu_seconds, 2), self._tree, file)
        self._journal.add(result)
        return result


def draw(judge: Judge) -> list[Mutant]:
    mutants = judge.mutants()
    for path in judge.options.paths:
        if not any(mutant.file.startswith(path) for mutant in mutants):
            raise Trouble(f"the judge has no file whose path begins with '{path}'")
    paths = tuple(judge.options.paths or [""])
    return in_drawing_order((mutant for mutant in mutants if mutant.file.startswith(paths)),
                            judge.options.seed)


def try_subject(judge: Judge, known: set[str]) -> bool:
    options = judge.options
    labels = read_labels(judge.label_files, judge.subject)
    for name in sorted(labels.keys() - known):
        print(f"A harmless mutant's line is gone: {labels[name].original}", file=sys.stderr)
    mutants = draw(judge)
    if options.list:
        print("\n".join(map(describe, mutants[:options.count])))
        return True
    print(f"Building and trying the unmutated copy{judge.subject and ' of '}{judge.subject}.",
          flush=True)
    judge.prepare()
    print(f"Drawing {options.count} of {len(mutants)} mutants with seed {options.seed}.")
    sample = Campaign(judge, labels).sample(mutants)
    if not sample:
        raise Trouble("no mutant compiles")
    passed = report(sample, labels, 100 if options.slips else judge.least_percent)
    print(judge.summary([result.note for _, result in sample]), flush=True)
    return passed


def mutate(options: argparse.Namespace) -> bool:
    kind = JUDGES[options.judge]
    definitions = [*kind.cmake_options, *(f"-D{each}" for each in options.definitions)]
    baseline = Baseline(PROJECT, DIRECTORY, kind.preset, definitions, options.jobs)
    known = {mutant.name for mutant in baseline.mutants_in(ENGINES)}
    passes = [try_subject(kind(baseline, options, subject), known)
              for subject in kind.subjects(baseline, options)]
    return all(passes)


def main() -> int:
    options = parse_options()
    os.environ.pop("PMZIP_NO_AVX2", None)
    DIRECTORY.mkdir(parents=True, exist_ok=True)
    with (DIRECTORY / "lock").open("w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            return 0 if mutate(options) else 1
        except BlockingIOError:
            print("ci/mutate: another run is using build/mutate", file=sys.stderr)
        except Trouble as trouble:
            print(f"ci/mutate: {trouble}", file=sys.stderr)
        except KeyboardInterrupt:
            print("ci/mutate: interrupted; the same command goes on from here", file=sys.stderr)
    return 2


if __name__ == "__main__":
    sys.exit(main())
