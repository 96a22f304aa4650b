"""The labels of harmless mutants, and the verdict on a sample."""

import tomllib
from collections.abc import Callable
from pathlib import Path

from journal import Result
from mutants import Mutant
from processes import Trouble


Sample = list[tuple[Mutant, Result]]


def read_labels(files: tuple[str, ...], subject: str) -> dict[str, Mutant]:
    """The mutants that cannot change the subject's behaviour, by name."""
    mutants = []
    for file in files:
        try:
            table = tomllib.loads(Path(__file__).with_name(file).read_text(encoding="utf-8"))
            mutants += [Mutant(entry["file"], 0, "", entry["original"], entry["mutated"],
                               entry.get("occurrence", 1)) for entry in table.get("mutant", [])
                        if entry["reason"] and subject in entry.get("only", [subject])]
        except (tomllib.TOMLDecodeError, KeyError) as error:
            raise Trouble(f"{file} is malformed, or lacks a key: {error}") from error
    return {mutant.name: mutant for mutant in mutants}


def describe(mutant: Mutant) -> str:
    repeat = f" (occurrence {mutant.occurrence})" if mutant.occurrence > 1 else ""
    return f"{mutant.file}:{mutant.line}{repeat}\n  - {mutant.original}\n  + {mutant.mutated}"


def count(sample: Sample, labels: dict[str, Mutant]) -> tuple[int, int, int]:
    """Killed, harmless and survived."""
    killed = sum(result.fate == "killed" for _, result in sample)
    harmless = sum(result.fate == "survived" and mutant.name in labels for mutant, result in sample)
    return killed, harmless, len(sample) - killed - harmless


def print_table(sample: Sample, labels: dict[str, Mutant]) -> None:
    groupings: list[Callable[[Mutant], str]] = [
        lambda mutant: mutant.file.split("/")[0], lambda mutant: mutant.kind, lambda _: "all"]
    print(f"\n{'':12}{'mutants':>9}{'killed':>9}{'harmless':>9}{'survived':>9}")
    for group_of in groupings:
        for group in sorted({group_of(mutant) for mutant, _ in sample}):
            members = [pair for pair in sample if group_of(pair[0]) == group]
            figures = (len(members), *count(members, labels))
            print(f"{group:12}" + "".join(f"{figure:9}" for figure in figures))


def report(sample: Sample, labels: dict[str, Mutant], least_percent: int) -> bool:
    """Prints the findings, and tells whether the judge did well enough."""
    labels_hold = True
    for mutant, result in sample:
        if result.fate == "survived" and mutant.name not in labels:
            print(f"\nSurvived: {describe(mutant)}")
        if result.fate == "escaped":
            print(f"\nSurvived, and changes behaviour: {describe(mutant)}")
            labels_hold &= mutant.name not in labels
        if result.fate == "killed" and mutant.name in labels:
            print(f"\nLabelled harmless, but killed by {result.killer}: {describe(mutant)}")
            labels_hold = False
    print_table(sample, labels)
    killed, _, survived = count(sample, labels)
    seconds = sum(result.cpu_seconds for _, result in sample) / len(sample)
    print(f"\n{killed} of the {killed + survived} mutants that change behaviour died: "
          f"{100 * killed / max(1, killed + survived):.1f}%, and {least_percent}% must. "
          f"A mutant took {seconds:.1f} s of CPU.")
    return labels_hold and killed > 0 and 100 * killed >= least_percent * (killed + survived)
