"""Which sections of the specs a line of the reference implements, by the comments above it."""

import re
from collections.abc import Callable
from pathlib import PurePath

CITATION = re.compile(r"spec/([\w-]+)\.md|§(\d+(?:\.\d+)*)")


def document_of(file: str, text_of: Callable[[str], str]) -> str:
    """The spec that the file or its header names first, or else that of its folder."""
    for name in (file, str(PurePath(file).with_suffix(".hpp"))):
        try:
            if cited := re.search(r"^// *spec/([\w-]+)\.md", text_of(name), re.MULTILINE):
                return cited[1]
        except FileNotFoundError:
            continue
    path = PurePath(file)
    is_shared = path.parent.name in ("coders", "formats")
    return path.stem.removesuffix("_steps") if is_shared else path.parent.name


def sections_at(file: str, line: int, text_of: Callable[[str], str]) -> list[str]:
    """As "ppmii 3.1". Those that the last comment to cite any gives; none in a file's preamble."""
    document = document_of(file, text_of)
    sections: list[str] = []
    outer: list[str] = []
    in_namespace = False
    for text in text_of(file).split("\n")[:line]:
        in_namespace |= text.startswith("namespace")
        cited, spec = [], document
        for name, number in CITATION.findall(text.partition("//")[2]) if in_namespace else []:
            spec = name or spec
            cited += [f"{spec} {number}"] if number else []
        if cited:
            sections = cited
            outer = cited if text.startswith("//") else outer
        elif text.startswith("}"):
            sections = outer  # what is cited within a function holds only there
    return sections


def is_within(section: str, sections: list[str]) -> bool:
    return any(section == each or section.startswith(each + ".") for each in sections)
