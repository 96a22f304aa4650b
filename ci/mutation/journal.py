"""Every trial's result, written at once so that a run can be resumed."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Literal

# A mutant has escaped if it survived, although a longer run shows that it changes behaviour.
Fate = Literal["killed", "survived", "escaped", "invalid"]


@dataclass(frozen=True)
class Result:
    # The mutant, its judge, the subject and the effort.
    key: str
    fate: Fate
    killer: str
    note: str
    cpu_seconds: float
    # Fingerprints of what was tried.
    tree: str
    file: str


class Journal:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._results: dict[str, Result] = {}
        for line in path.read_text().splitlines() if path.exists() else []:
            try:
                result = Result(**json.loads(line))
            except (ValueError, TypeError):
                continue  # cut short by a crash, so the trial is repeated
            self._results[result.key] = result

    def last(self, key: str) -> Result | None:
        return self._results.get(key)

    def add(self, result: Result) -> None:
        self._results[result.key] = result
        with self._path.open("a") as file:
            file.write(json.dumps(asdict(result)) + "\n")
