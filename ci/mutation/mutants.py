"""The faults that can be planted in a source file, and a seeded order among them."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

# clang-format puts spaces around a binary operator, which tells it from a template's bracket, a
# pointer or a reference.
BINARY_OPERATOR = re.compile(r"(?<= )[-+*/%<>=!&|^]+(?= |$)")
SWAPS = {
    "comparison": {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "==",
                   "&&": "||", "||": "&&"},
    "arithmetic": {"+": "-", "-": "+", "*": "+", "/": "*", "%": "/", "<<": ">>", ">>": "<<",
                   "&": "|", "|": "&", "^": "|", "+=": "-=", "-=": "+=", "|=": "&=", "&=": "|=",
                   "<<=": ">>=", ">>=": "<<="},
}
WORD = re.compile(r"\+\+|--|\b(?:true|false|std::min|std::max)\b")
WORD_SWAPS = {
    "++": ("arithmetic", "--"), "--": ("arithmetic", "++"),
    "std::min": ("comparison", "std::max"), "std::max": ("comparison", "std::min"),
    "true": ("constant", "false"), "false": ("constant", "true"),
}
INTEGER = re.compile(r"(?<![\w.'])(0x[0-9A-Fa-f']+|[1-9][0-9']*|0)(?=[uUlL]*(?![\w.']))")
# The type of a variable or a member. Constants are left alone, as the compiler checks their range.
DECLARED_TYPE = re.compile(
    r"(?<![\w:<])(?<!constexpr )(?:std::u?int(?:16|32|64)_t|std::size_t|int|unsigned)"
    r"(?= \w+(?: = |;))")
NARROWER = {"std::uint64_t": "std::uint32_t", "std::uint32_t": "std::uint16_t",
            "std::uint16_t": "std::uint8_t", "std::int64_t": "std::int32_t",
            "std::int32_t": "std::int16_t", "std::int16_t": "std::int8_t",
            "std::size_t": "std::uint16_t", "int": "std::int8_t", "unsigned": "std::uint8_t"}
# Doubling or halving a smaller constant is much like adding 1.
LEAST_SCALED = 8
STATEMENT = re.compile(
    r"(?:(?:if|for|while) \(.*|throw .*|break|continue|(?:\+\+|--).*"
    r"|\*?[\w:.>-]+(?:[(\[].*|(?: [-+*/|&^<>]*= .*)|\+\+|--));")
NOT_A_STATEMENT = re.compile(r"= (?:delete|default);")
NAMES_A_RULE = re.compile(r"\btrace_?(?:\(\))?(?:\.|->)apply|\brule_list\(")
NOT_CODE = re.compile(r"""//.*|/\*.*?\*/|"(?:\\.|[^"\\])*"|(?<!\w)'(?:\\.|[^'\\])+'""")


@dataclass(frozen=True)
class Mutant:
    file: str
    line: int
    kind: str
    original: str
    mutated: str
    # Which of the file's lines that read as `original` this is, from 1.
    occurrence: int

    @property
    def name(self) -> str:
        """Independent of the line's number, so that it outlives changes elsewhere."""
        return digest(self.file, self.original, self.mutated, str(self.occurrence))[:12]

    def planted_in(self, source: str) -> str:
        lines = source.split("\n")
        lines[self.line - 1] = self.mutated
        return "\n".join(lines)


def digest(*parts: str) -> str:
    return hashlib.sha256("\0".join(parts).encode()).hexdigest()


def compiled_lines(source: str) -> Iterator[tuple[int, str]]:
    """Leaves out directives, and the #else branches, which are for other CPUs."""
    in_else: list[bool] = []
    for number, line in enumerate(source.split("\n"), 1):
        if line.startswith("#if"):
            in_else.append(False)
        elif line.startswith("#else"):
            in_else[-1] = True
        elif line.startswith("#endif"):
            in_else.pop()
        elif not line.startswith("#") and not any(in_else):
            yield number, line.strip()


def replacements(code: str) -> Iterator[tuple[str, re.Match[str], str]]:
    for match in BINARY_OPERATOR.finditer(code):
        for kind, swaps in SWAPS.items():
            if match[0] in swaps:
                yield kind, match, swaps[match[0]]
    for match in WORD.finditer(code):
        kind, word = WORD_SWAPS[match[0]]
        yield kind, match, word
    for match in INTEGER.finditer(code):
        value = int(match[0].replace("'", ""), 0)
        form = "0x{:X}" if match[0].startswith("0x") else "{}"
        yield "constant", match, form.format(value + 1)
        if value >= LEAST_SCALED:
            yield "scale", match, form.format(value * 2)
            yield "scale", match, form.format(value // 2)
    for match in DECLARED_TYPE.finditer(code):
        yield "narrowing", match, NARROWER[match[0]]


def is_statement(code: str, previous_code: str) -> bool:
    return (previous_code.endswith(("{", "}", ";")) and STATEMENT.fullmatch(code) is not None
            and not NOT_A_STATEMENT.search(code))


def blank(match: re.Match[str]) -> str:
    return (" " if match[0].startswith("/") else "_") * len(match[0])


def without_reports(lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    """Leaves out the statements that name a rule, and the lists of rules: they decide no bit."""
    statement: list[tuple[int, str]] = []
    for number, line in lines:
        statement.append((number, line))
        code = " ".join(NOT_CODE.sub(blank, text).strip() for _, text in statement).strip()
        if code.count("(") <= code.count(")") or code.endswith(";") or "] {" in code[-3:] or (
                code.endswith(") {")):
            if not NAMES_A_RULE.search(code):
                yield from statement
            statement = []


def mutants_of(file: str, source: str) -> Iterator[Mutant]:
    seen: Counter[str] = Counter()
    previous_code = ""
    for number, line in without_reports(compiled_lines(source)):
        code = NOT_CODE.sub(blank, line).rstrip()
        if not code or code.startswith("static_assert"):
            continue
        line = line[:len(code)]
        seen[line] += 1
        for kind, match, text in replacements(code):
            mutated = line[:match.start()] + text + line[match.end():]
            yield Mutant(file, number, kind, line, mutated, seen[line])
        if is_statement(code, previous_code):
            yield Mutant(file, number, "statement", line, ";", seen[line])
        previous_code = code


def in_drawing_order(mutants: Iterable[Mutant], seed: int) -> list[Mutant]:
    return sorted(mutants, key=lambda mutant: digest(str(seed), mutant.name))
