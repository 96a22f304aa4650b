"""Who may include whom, as docs/architecture.md draws it."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
SHARED = ("pmzip/", "common/")
MAY_INCLUDE = {
    "include": ("pmzip/",),
    "common": (*SHARED, "all_settings.hpp"),
    "reference": (*SHARED, "reference/"),
    "optimized": (*SHARED, "optimized/"),
    "library": (*SHARED, "library/", "optimized/engine.hpp"),
    "python/native": (*SHARED, "python/native/"),
    "archive": (*SHARED, "archive/"),
    "cli": (*SHARED, "cli/", "archive/archive.hpp", "archive/io.hpp", "conformance/",
            "explain_page.inc"),
}


def includes_of(path):
    """Angle brackets would find the project's headers too, so they count where they do."""
    found = re.findall(r'^\s*#\s*include\s*(["<])([^">]+)', path.read_text(), re.MULTILINE)
    return [name for mark, name in found if mark == '"' or (ROOT / name).exists() or ".." in name]


@pytest.mark.parametrize("layer", MAY_INCLUDE)
def test_a_layer_includes_only_what_it_may(layer):
    includes = [(str(path.relative_to(ROOT)), name)
                for path in (ROOT / layer).rglob("*.[ch]*") if path.suffix != ".html"
                for name in includes_of(path)]
    assert includes
    assert [(path, name) for path, name in includes
            if ".." in name or not name.startswith(MAY_INCLUDE[layer])] == []
