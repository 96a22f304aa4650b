"""Cuts a C++ source, laid out by clang-format, into its functions, variables and members."""

import re
from dataclasses import dataclass
from functools import cache

from mutants import NOT_CODE, blank

OPENS_SCOPE = re.compile(r"\s*(template <.*>\s*)?(namespace|class|struct)\b", re.DOTALL)
ASSIGNS = re.compile(r" =(\s|$)")
NOT_DECLARED = re.compile(r"^ *(#.*|public:|protected:|private:)$", re.MULTILINE)
NAME = re.compile(r"(\w+)(?:\[\w*\])?(?:\(|\{| =\s|;)")


@dataclass(frozen=True)
class Declaration:
    # These are offsets in the source.
    span: range
    # Between the braces of a function, or of the lambda that fills a table. Otherwise empty.
    body: range
    # Without comments and strings, but as long as the span.
    code: str

    @property
    def head(self) -> str:
        return self.code[:self.body.start - self.span.start] if self.body else self.code

    @property
    def name(self) -> str:
        found = NAME.search(self.head)
        return found[1] if found else ""

    @property
    def is_constexpr(self) -> bool:
        return "constexpr " in self.head


def closer_of(code: str, opener: int) -> int:
    depth = 0
    for place in range(opener, len(code)):
        depth += (code[place] in "({") - (code[place] in ")}")
        if depth == 0:
            return place
    return len(code)


@cache
def declarations_in(source: str) -> list[Declaration]:
    """Those within namespaces and classes, but not these themselves."""
    found = []
    code = NOT_DECLARED.sub(lambda match: " " * len(match[0]), NOT_CODE.sub(blank, source))
    start = place = 0
    body = range(0)
    # The declaration so far, without what is in brackets.
    outline = ""
    while place < len(code):
        letter = code[place]
        has_ended = letter in ";}"
        if letter == "{" and OPENS_SCOPE.match(outline):
            start, outline = place + 1, ""
        elif letter in "({":
            closer = closer_of(code, place)
            is_block = letter == "{" and code[place - 1] == " " and "enum " not in outline
            has_ended = is_block and not ASSIGNS.search(outline)
            if has_ended or (is_block and outline.endswith("[] ")):
                body = range(place + 1, closer)
            place = closer
        else:
            outline += letter
        place += 1
        if has_ended:
            text = code[start:place].lstrip()
            if len(text) > 1:
                found.append(Declaration(range(place - len(text), place), body, text))
            start, body, outline = place, range(0), ""
    return found
