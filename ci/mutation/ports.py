"""Builds tests/oracle/port.cpp with mutants of the reference: most of them in one program."""

import shutil
import tempfile
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path, PurePath

from baseline import QUICK_FLAGS, Baseline, Program, Unit
from mutants import Mutant, digest
from processes import Trouble, run
from switches import COPY_NAME, SWITCHBOARD, SwitchedSource, compile_time_names
from trial import DoesNotCompile

OPTIMIZED_FLAGS = ("-O2",)


def batches(units: Iterable[Unit]) -> list[list[Unit]]:
    """A folder is compiled as one source, but for the coders, whose private names clash."""
    by_name = defaultdict(list)
    for unit in units:
        folder = PurePath(unit.source).parent
        by_name[unit.source if folder.name == "coders" else str(folder)].append(unit)
    return list(by_name.values())


class Ports:
    """All that it makes is named by what it is made of, and so serves every codec and later run."""

    def __init__(self, baseline: Baseline, port: Program) -> None:
        self.cpu_seconds = 0.0
        self._baseline = baseline
        self._port = port
        self._directory = baseline.build / "ports"
        self._directory.mkdir(exist_ok=True)
        self._units = [unit for unit in baseline.units if unit.source.startswith("reference/")]
        texts = {file: baseline.text(file) for file in baseline.files
                 if file.startswith("reference/") and file.endswith("pp")}
        by_folder = {folder: compile_time_names(text for file, text in texts.items()
                                                if PurePath(file).parent == folder)
                     for folder in {PurePath(file).parent for file in texts}}
        self._sources = {file: SwitchedSource(file, text, by_folder[PurePath(file).parent])
                         for file, text in texts.items()}
        self._shared: dict[Mutant, Path] = {}

    def share(self, mutants: Iterable[Mutant]) -> None:
        """Builds one program with as many of the mutants as can be switched and compile."""
        chosen = {mutant for mutant in mutants if self._sources[mutant.file].can_switch(mutant)}
        files = {mutant.file for mutant in chosen}
        groups = [group for group in batches(self._units)
                  if any(unit.reads & files for unit in group)]
        # A header's mutant may fail only where it is used, so all is checked before any is built.
        for group in groups:
            while faulty := self._faulty(group, chosen):
                chosen -= faulty
        objects = [self._compile(group, self._planted(chosen), OPTIMIZED_FLAGS) for group in groups]
        board = self._make(SWITCHBOARD, [self._port.compiler, "-c", "main.cpp"],
                           {"main.cpp": SWITCHBOARD})
        self._shared.update(dict.fromkeys(chosen, self._link([board, *objects])))

    def with_mutant(self, mutant: Mutant, files: set[str], is_for_long_texts: bool) -> Path:
        """A program that has the mutant, at least in these files, if PMZIP_MUTANT names it."""
        if mutant in self._shared:
            return self._shared[mutant]
        planted = {mutant.file: mutant.planted_in(self._baseline.text(mutant.file))}
        flags = OPTIMIZED_FLAGS if is_for_long_texts else QUICK_FLAGS
        units = [unit for unit in self._units if mutant.file in unit.reads and unit.source in files]
        return self._link([self._compile(group, planted, flags) for group in batches(units)])

    def _planted(self, mutants: set[Mutant]) -> dict[str, str]:
        by_file = defaultdict(list)
        for mutant in sorted(mutants, key=lambda mutant: mutant.name):
            by_file[mutant.file].append(mutant)
        return {file: self._sources[file].text(some) for file, some in by_file.items()}

    def _faulty(self, group: list[Unit], mutants: set[Mutant]) -> set[Mutant]:
        """Those that may be why the sources do not compile. They will be built one by one."""
        try:
            self._compile(group, self._planted(mutants), (*OPTIMIZED_FLAGS, "-fsyntax-only"))
            return set()
        except DoesNotCompile as failure:
            output = str(failure)
        read = {mutant for mutant in mutants if any(mutant.file in unit.reads for unit in group)}
        errors = "\n".join(line for line in output.split("\n") if "error:" in line)
        relaxed = {mutant for mutant in read if not self._sources[mutant.file].is_in_body(mutant)}
        for suspects in ({mutant for mutant in read if mutant.name in COPY_NAME.findall(errors)},
                         {mutant for mutant in read if mutant.name in COPY_NAME.findall(output)},
                         {mutant for mutant in relaxed if f"{mutant.file}:" in output},
                         relaxed, read):
            if suspects:
                return suspects
        raise Trouble(f"the reference does not compile in batches:\n{output[-4000:]}")

    def _compile(self, group: list[Unit], planted: dict[str, str], more: tuple[str, ...]) -> Path:
        compiler, *flags = group[0].command
        flags += [flag for flag in more if flag != "-fsyntax-only"]
        flags += self._baseline.precompiled((compiler, *flags))
        flags += [*more, "-w", "-Wno-narrowing", *["-ferror-limit=0"] * ("clang" in compiler)]
        read = sorted({file for unit in group for file in unit.reads if not file.startswith("..")})
        files = {file: planted[file] for file in read if file in planted}
        files["main.cpp"] = "".join(f'#include "{unit.source}"\n' for unit in group)
        # Includes start at the root, so the compiler finds the planted files before the baseline's.
        return self._make(digest(*map(self._baseline.text, read)),
                          [compiler, "-I.", *flags, "-c", "main.cpp"], files)

    def _link(self, objects: list[Path]) -> Path:
        # Objects ahead of an archive take the place of its members.
        build = self._baseline.build
        inputs = [str(build / word) if (build / word).is_file() else word
                  for word in self._port.inputs]
        return self._make(str((build / self._port.path).stat().st_mtime_ns),
                          [self._port.compiler, *map(str, objects), *inputs, "-fuse-ld=mold",
                           "-Wl,--no-fork,--no-threads", "-static-libstdc++", "-static-libgcc",
                           "-s"], {})

    def _make(self, stamp: str, command: list[str], files: dict[str, str]) -> Path:
        """Runs the command among the files. `stamp` stands for all else that it reads."""
        target = self._directory / digest(stamp, *command, *files, *files.values())[:24]
        errors = target.with_suffix(".errors")
        if not target.exists() and not errors.exists():
            place = Path(tempfile.mkdtemp(dir=self._directory))
            for file, text in {"made": "", **files}.items():
                (place / file).parent.mkdir(parents=True, exist_ok=True)
                (place / file).write_text(text, encoding="utf-8")
            result = run([*command, "-o", "made"], place)
            self.cpu_seconds += result.cpu_seconds
            if result.status == 0:
                (place / "made").rename(target)
            else:
                errors.write_text(result.output, encoding="utf-8")
            shutil.rmtree(place)
        if errors.exists():
            raise DoesNotCompile(errors.read_text(encoding="utf-8"))
        return target
