import json
import re
import shutil
import subprocess
from html.parser import HTMLParser
from pathlib import Path

import pytest

from running import PROSE, oracle, report, write

MARKUP = '</script><!--<script><img src=x onerror="document.title=1"> {{data}} &amp; é'
MARKUP_NAME = "<img src=x>&amp;{{data}}"


class Page(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.tags, self.lines, self.colours, self.texts = [], [], [], {}
        self.open = []
        self.feed(source)

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        self.tags.append(tag)
        if attributes.get("class") == "line":
            self.lines.append("")
        elif "line" in self.open:
            self.colours.append(attributes["style"])
        self.open.append(attributes.get("id") or attributes.get("class"))

    def handle_endtag(self, tag):
        self.open.pop()

    def handle_data(self, data):
        if "line" in self.open:
            self.lines[-1] += data
        for name in self.open:
            self.texts[name] = self.texts.get(name, "") + data


def test_the_page_is_self_contained_and_holds_the_text_as_data():
    arguments = ["explain", "-m", "lzw", "-m", "ppmc", write(MARKUP_NAME, MARKUP.encode())]
    source = oracle(*arguments, "-o", "-").out
    page = Page(source)
    assert page.tags.count("script") == 2 and "img" not in page.tags and "link" not in page.tags
    assert re.findall(r"https?://[^']*", source) == ["http://www.w3.org/2000/svg"]
    data = json.loads(page.texts["data"])
    assert data == report(*arguments)
    assert (data["file"], bytes.fromhex(data["text"]).decode()) == (MARKUP_NAME, MARKUP)


def test_the_figures_of_the_example_in_the_lz77_spec():
    codec, = report("explain", "-m", "lz77-pm:threshold1=1", "-", stdin=b"aha haha")["codecs"]
    assert codec["by_source"] == {"literal": 32, "order0": 18, "order1": 9}
    assert codec["by_word_length"] == [{"letters": 3, "words": 1, "mean_bits": 32},
                                       {"letters": 4, "words": 1, "mean_bits": 11}]
    assert codec["profile"] == [[0, 59 / 8]]
    *step, shape = codec["steps"][-1][:5]
    assert step == [6, 2, 1, 5] and codec["shapes"][shape]["choice"] == "match"


def test_a_part_of_the_text_is_shown_and_all_is_counted():
    arguments = ["explain", "-m", "lz77", write("prose", PROSE), "--from", "500", "--length", "100"]
    assert "shows bytes 500 to 600" in oracle(*arguments, "-o", "page.html").err
    data = report(*arguments)
    assert bytes.fromhex(data["text"]) == PROSE[500:600]
    steps = data["codecs"][0]["steps"]
    assert steps[0][0] <= 500 < steps[1][0] + steps[1][1]
    assert steps[-1][0] < 600 <= steps[-1][0] + steps[-1][1]
    assert data["codecs"][0]["bits"] == report("stats", "-m", "lz77", "prose")["bits"]


@pytest.mark.skipif(not shutil.which("chromium"), reason="skipped: needs chromium")
def test_a_browser_draws_markup_as_text_and_shows_a_bytes_steps():
    text = MARKUP.encode() + b"\xff\x00\xe2\x80\xae\n" + b"a" * 40
    oracle("explain", "-m", "lz77", "-m", "ppmc", write(MARKUP_NAME, text), "-o", "page.html")
    command = """chromium --headless --no-sandbox --disable-gpu --disable-quic --no-first-run
        --disable-background-networking --disable-component-update --disable-sync
        --user-data-dir=profile --dump-dom""".split()
    address = Path("page.html").resolve().as_uri() + "#1"
    page = Page(subprocess.check_output([*command, address]).decode())
    assert "img" not in page.tags and page.tags.count("svg") == 3
    assert page.texts["file"] == MARKUP_NAME
    assert page.lines == [MARKUP + r"\xff\x00\xe2\x80\xae¶"] * 2 + ["a" * 40] * 2
    assert page.colours[0] != page.colours[-1]
    assert "lz77, byte 1: 12.00 bits" in page.texts["tip"]
    assert "escape" in page.texts["tip"] and "lz77 4.3" in page.texts["tip"]
