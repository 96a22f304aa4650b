"""Plants small faults in both engines, one at a time, and reports which the tests kill."""

import argparse
import fcntl
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from pathlib import Path

from baseline import Baseline
from journal import Journal, Result
from mutants import Mutant, digest, in_drawing_order, mutants_of
from plan import short_steps, steps_for
from processes import Trouble
from report import LABELS, Sample, describe, read_labels, report
from trial import Bench, Trial

PROJECT = Path(__file__).resolve().parents[2]
DIRECTORY = PROJECT / "build/mutate"


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"'{text}' is not a number above 0")
    return int(text)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="ci/mutate", description=__doc__)
    parser.add_argument("paths", nargs="*", metavar="PATH",
                        help="only the files whose paths begin so, such as optimized/lzw")
    parser.add_argument("--seed", type=int, default=1, help="chooses the sample (1)")
    parser.add_argument("--count", type=positive, default=150, help="mutants that compile (150)")
    parser.add_argument("--jobs", type=positive, default=len(os.sched_getaffinity(0)),
                        help="mutants at a time (one for each core)")
    parser.add_argument("--quick", action="store_true",
                        help="only the short tests of the mutant's own algorithm")
    parser.add_argument("--keep-kills", action="store_true",
                        help="after adding tests: trust earlier kills in files that are unchanged")
    parser.add_argument("--list", action="store_true", help="print the first draws, and stop")
    return parser.parse_args()


class Campaign:
    def __init__(self, options: argparse.Namespace, bench: Bench,
                 labels: dict[str, Mutant]) -> None:
        self._options = options
        self._bench = bench
        self._labels = labels
        self._journal = Journal(DIRECTORY / "journal.jsonl")
        self._tree = bench.baseline.fingerprint()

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
        file = digest(self._bench.baseline.text(mutant.file))
        thorough = not self._options.quick and mutant.name not in self._labels
        likely, rest = steps_for(mutant.file, self._bench.baseline.programs)
        steps = likely + rest if thorough else likely
        spent = 0.0
        last = self._journal.last(mutant.name)
        if last and last.tree == self._tree:
            if last.fate != "survived" or last.faced_all_tests or not thorough:
                return last
            steps, spent = rest, last.cpu_seconds
        elif last and self._options.keep_kills and last.file == file and last.fate != "survived":
            return last
        trial = Trial(self._bench, mutant, DIRECTORY / "trials" / mutant.name)
        fate, killer = trial.fate(steps)
        result = Result(mutant.name, fate, killer, thorough, round(spent + trial.cpu_seconds, 2),
                        self._tree, file)
        self._journal.add(result)
        return result


def draw(baseline: Baseline, options: argparse.Namespace,
         labels: dict[str, Mutant]) -> list[Mutant]:
    mutants = {mutant.name: mutant for file in baseline.engine_files()
               for mutant in mutants_of(file, baseline.text(file))}
    for name in sorted(labels.keys() - mutants.keys()):
        print(f"{LABELS.name} lists a line that is gone: {labels[name].original}", file=sys.stderr)
    for path in options.paths:
        if not any(mutant.file.startswith(path) for mutant in mutants.values()):
            raise Trouble(f"no file of an engine has a path that begins with '{path}'")
    paths = tuple(options.paths or [""])
    return in_drawing_order((mutant for mutant in mutants.values()
                             if mutant.file.startswith(paths)), options.seed)


def mutate(options: argparse.Namespace) -> bool:
    labels = read_labels()
    baseline = Baseline(PROJECT, DIRECTORY)
    mutants = draw(baseline, options, labels)
    if options.list:
        print("\n".join(map(describe, mutants[:options.count])))
        return True
    if not options.quick and not os.environ.get("PMZIP_CORPUS"):
        print("PMZIP_CORPUS is not set, so the Corpus tests are skipped.", file=sys.stderr)
    print("Building and testing the unmutated copy.", flush=True)
    baseline.compile(options.jobs)
    bench = Bench(baseline, DIRECTORY)
    for step in [] if options.quick else short_steps(baseline.programs):
        bench.unmutated_seconds(step)
    print(f"Drawing {options.count} of {len(mutants)} mutants with seed {options.seed}.")
    sample = Campaign(options, bench, labels).sample(mutants)
    if not sample:
        raise Trouble("no mutant compiles")
    return report(sample, labels)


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
