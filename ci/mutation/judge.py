"""What a campaign needs of whatever tries to kill its mutants."""

import argparse
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

from baseline import Baseline
from journal import Fate
from mutants import Mutant
from trial import Trial


@dataclass(frozen=True)
class Verdict:
    fate: Fate
    killer: str = ""
    # Anything else that the judge wants back in `summary`.
    note: str = ""


class Judge(ABC):
    """Each subject, such as a codec, gets a judge and a sample of its own."""

    # Of the mutants that change behaviour, this share must die.
    least_percent: ClassVar[int]
    # The files in this folder that list the mutants which the judge cannot be asked to kill.
    label_files: ClassVar[tuple[str, ...]] = ("harmless.toml",)
    # The CMake preset of the unmutated build, and what is added to it.
    preset: ClassVar[str] = "release"
    cmake_options: ClassVar[tuple[str, ...]] = ("-DPMZIP_BUILD_TESTS=ON",)

    def __init__(self, baseline: Baseline, options: argparse.Namespace, subject: str) -> None:
        self.baseline = baseline
        self.options = options
        self.subject = subject

    @classmethod
    def subjects(cls, baseline: Baseline, options: argparse.Namespace) -> list[str]:
        return [""]

    @abstractmethod
    def mutants(self) -> list[Mutant]:
        """All that the sample is drawn from."""

    @abstractmethod
    def prepare(self) -> None:
        """Builds what it needs of the baseline. Raises Trouble if that fails with no mutant."""

    @abstractmethod
    def verdict(self, trial: Trial, is_labelled: bool) -> Verdict:
        """May be called from several threads, and may let DoesNotCompile through."""

    def effort(self, is_labelled: bool) -> str:
        """Names the options that can change a verdict, so that the journal keeps them apart."""
        return ""

    def summary(self, notes: list[str]) -> str:
        """More lines for the report, from the notes of the sample's verdicts."""
        return ""
