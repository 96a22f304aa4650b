"""Plants many mutants in one source, each behind a switch, so that one compile serves them all.

A function gets a copy of its body for each of its mutants, and a number outside any function
becomes a choice between two. The environment variable PMZIP_MUTANT names the mutant that is on.
"""

import re
from collections.abc import Iterable
from os.path import commonprefix

from declarations import Declaration, declarations_in
from mutants import INTEGER, Mutant

# Runs before any table is filled.
SWITCHBOARD = """#include <cstdlib>
unsigned long long pmzip_mutant;
[[gnu::constructor(101)]] static void choose_mutant() {
  if (const char* name = std::getenv("PMZIP_MUTANT")) pmzip_mutant = std::strtoull(name, 0, 16);
}
"""
# The compiler gives this as the file of an error in a mutant's copy.
COPY_NAME = re.compile(r"mutant-(\w+):")


def compile_time_names(sources: Iterable[str]) -> set[str]:
    """Roughly, the names whose values the compiler needs. No switch can change those."""
    names: set[str] = set()
    for source in sources:
        for each in declarations_in(source):
            uses = re.findall(r"(?<=\w)<[^ <][^;()]*>|\bconstexpr [^;]*;|static_assert.*|case \w+",
                              each.code)
            words = re.findall(r"\w+", each.code if each.is_constexpr else " ".join(uses))
            names.update(word for word in words if word != each.name)
    return names


def is_on(mutant: Mutant) -> str:
    return f"__builtin_expect(::pmzip_mutant == 0x{mutant.name}ULL, 0)"


class SwitchedSource:
    def __init__(self, file: str, source: str, fixed_names: set[str]) -> None:
        self._file = file
        self._source = source
        self._fixed_names = fixed_names
        self._declarations = declarations_in(source)

    def can_switch(self, mutant: Mutant) -> bool:
        home = self._home_of(mutant)
        if home is None or (home.is_constexpr and home.name in self._fixed_names):
            return False
        return self._change_of(mutant) in home.body or self._number_of(mutant) is not None

    def is_in_body(self, mutant: Mutant) -> bool:
        home = self._home_of(mutant)
        return home is not None and self._change_of(mutant) in home.body and not home.is_constexpr

    def text(self, mutants: list[Mutant]) -> str:
        """`can_switch` holds for each."""
        edits: dict[tuple[int, int], str] = {}
        for mutant in mutants:
            home = self._home_of(mutant)
            assert home is not None
            if home.is_constexpr:
                start = home.span.start + home.code.index("constexpr ")
                is_function = home.code.endswith("}")
                words = ["inline"] * ("inline " not in home.head) + ["const"] * (not is_function)
                edits[start, start + len("constexpr")] = " ".join(words)
            if self._change_of(mutant) in home.body:
                whole = (home.body.start, home.body.stop)
                edits[whole] = self._copy(mutant, home) + edits.get(whole, self._unmutated(home))
            elif number := self._number_of(mutant):
                span, value = number
                usual = edits.get(span, self._source[span[0]:span[1]])
                edits[span] = f"({is_on(mutant)} ? {value} : {usual})"
        text = self._source
        for (start, end), replacement in sorted(edits.items(), reverse=True):
            text = text[:start] + replacement + text[end:]
        return f"extern unsigned long long pmzip_mutant;\n{text}" if mutants else text

    def _start_of(self, mutant: Mutant) -> int:
        before = self._source.split("\n")[:mutant.line - 1]
        return self._source.index(mutant.original, sum(len(line) + 1 for line in before))

    def _change_of(self, mutant: Mutant) -> int:
        return self._start_of(mutant) + len(commonprefix([mutant.original, mutant.mutated]))

    def _home_of(self, mutant: Mutant) -> Declaration | None:
        change = self._change_of(mutant)
        return next((each for each in self._declarations if change in each.span), None)

    def _number_of(self, mutant: Mutant) -> tuple[tuple[int, int], str] | None:
        """Where the mutant changes a number that is no part of a type, and to what."""
        start = self._start_of(mutant)
        for old, new in zip(INTEGER.finditer(mutant.original), INTEGER.finditer(mutant.mutated)):
            before, after = mutant.original[:old.start()], mutant.original[old.end():]
            if old[0] != new[0] and before + new[0] + after == mutant.mutated:
                is_plain = not re.match(r"[uUlL>]", after)
                return ((start + old.start(), start + old.end()), new[0]) if is_plain else None
        return None

    def _copy(self, mutant: Mutant, home: Declaration) -> str:
        start = self._start_of(mutant)
        text = self._source[:start] + mutant.mutated + self._source[start + len(mutant.original):]
        body = text[home.body.start:home.body.stop + len(text) - len(self._source)]
        return f'if ({is_on(mutant)}) {{\n#line 1 "mutant-{mutant.name}"\n{body}}} else '

    def _unmutated(self, home: Declaration) -> str:
        line = self._source.count("\n", 0, home.body.start) + 1
        body = self._source[home.body.start:home.body.stop]
        return f'{{\n#line {line} "{self._file}"\n{body}}}'
