"""Which sections of the specs a line of the reference implements, by the comments above it."""

import re
from collections.abc import Callable
from pathlib import PurePath

CITATION = re.compile(r"spec/([\w-]+)\.md|§(\d+(?:\.\d+)*)")
# A comment starts with the sections that its code implements. Later ones are only mentioned.
OPENING = re.compile(r"\s*// ((?:spec/[\w-]+\.md|§\d+(?:\.\d+)*|steps? \d+|\d+|and|to|[, ])+)")


def document_of(file: str, text_of: Callable[[str], str]) -> str:
    """The spec that the file or its header names first, or else that of its folder."""
    for name in (file, str(PurePath(file).with_suffix(".hpp"))):
        try:
            if cited := re.search(r"^// *spec/([\w-]+)\.md", text_of(name).split("\nnamespace")[0],
                                  re.MULTILINE):
                return cited[1]
        except FileNotFoundError:
            continue
    path = PurePath(file)
    is_shared = path.parent.name in ("coders", "formats")
    return path.stem.removesuffix("_steps") if is_shared else path.parent.name


def cited_by(comment: str, document: str) -> list[str]:
    opening = OPENING.match(comment)
    sections = []
    for name, number in CITATION.findall(opening[1] if opening else ""):
        document = name or document
        sections += [f"{document} {number}"] if number else []
    return sections


def sections_at(file: str, line: int, text_of: Callable[[str], str]) -> list[str]:
    """As "ppmii 3.1". A citation holds for the paragraph that it heads, and for what is nested in
    that. The innermost counts; a line under none has no section."""
    document = document_of(file, text_of)
    # By the indentation of the comment.
    cited: dict[int, list[str]] = {}
    is_after_gap = False
    previous = ""
    for text in text_of(file).split("\n")[:line]:
        indent = len(text) - len(text.lstrip())
        if text:
            deepest = indent - 1 if is_after_gap else indent
            cited = {depth: sections for depth, sections in cited.items() if depth <= deepest}
            if not previous.lstrip().startswith("//") and (sections := cited_by(text, document)):
                cited[indent] = sections
        is_after_gap, previous = not text, text
    return cited[max(cited)] if cited else []


def is_within(section: str, sections: list[str]) -> bool:
    return any(section == each or section.startswith(each + ".") for each in sections)
