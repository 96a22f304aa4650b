"""pmzip.reference, as the tests of a port would use it."""

import json
import subprocess
from pathlib import Path

import pytest

import pmzip
from pmzip import reference
from samples import FRAME, SAMPLE, SMALL_BLOCKS, TEXT, build_folder, damaged, fails_with

SHORT = TEXT[:300]


def oracle(*arguments):
    return subprocess.check_output([build_folder() / "bin/pmzip-oracle", *arguments, "--json"])


@pytest.mark.parametrize("codec", pmzip.CODECS)
def test_both_engines_agree_and_both_directions_take_the_same_steps(codec):
    stream = pmzip.compress(SHORT, "raw", codec=codec)
    assert reference.compress(SHORT, "raw", codec=codec) == stream
    steps = []
    text = reference.decompress(stream, "raw", codec=codec, size=len(SHORT), on_step=steps.append)
    assert text == SHORT
    assert steps == reference.steps(SHORT, codec)
    assert sum(step.length for step in steps) == len(SHORT)


def test_steps_and_rules_are_those_that_the_oracle_prints():
    Path("a").write_bytes(SHORT)
    printed = [json.loads(line) for line in oracle("trace", "-m", "lzw-pm", "a").splitlines()]
    steps = reference.steps(SHORT, "lzw-pm")
    for key in ("offset", "length", "order", "choice", "section", "fields", "position", "bits"):
        assert [getattr(step, key) for step in steps] == [line[key] for line in printed]

    firings = []
    reference.compress(SHORT, "raw", codec="ppmii", on_rule=firings.append)
    printed = {row["rule"]: row for row in json.loads(oracle("rules", "-m", "ppmii", "a"))["rules"]}
    rules = reference.rules("ppmii")
    assert {firing.rule for firing in firings} < set(rules)
    for rule in rules:
        row = printed[rule.name]
        assert (rule.section, rule.kind, rule.side) == (row["section"], row["kind"], row["side"])
        assert sum(firing.rule is rule for firing in firings) == row["times"]


def test_steps_count_through_the_blocks_of_a_frame():
    written, read, rules = [], [], set()
    assert reference.compress(TEXT, on_step=written.append, **SMALL_BLOCKS) == FRAME
    assert reference.decompress(FRAME, on_step=read.append,
                                on_rule=lambda firing: rules.add(firing.rule)) == TEXT
    assert written == read
    assert b"".join(TEXT[step.offset:][:step.length] for step in read) == TEXT
    assert set() < rules - set(reference.rules("lzw")) < set(reference.rules("lzw", "pmz"))
    with fails_with("too_large"):
        reference.decompress(FRAME, max_size=len(TEXT) - 1)


def test_zip98():
    stream = reference.compress(SHORT, "zip98")
    assert stream == pmzip.compress(SHORT, "zip98")
    assert reference.decompress(stream, "zip98") == SHORT
    assert "zip98.end_marker" in [rule.name for rule in reference.rules("ppmii", "zip98")]
    with fails_with("too_large"):
        reference.decompress(stream, "zip98", max_size=10)


def test_a_message_is_traced():
    dictionary, steps, rules = reference.Dictionary(SAMPLE, "ppmii"), [], set()
    message = dictionary.compress(SHORT, on_rule=lambda firing: rules.add(firing.rule))
    assert dictionary.decompress(message, on_step=steps.append) == SHORT
    assert sum(step.length for step in steps) == len(SHORT)
    assert set() < rules < set(dictionary.rules())


def test_a_rejection_names_its_section_and_keeps_the_text_before_it():
    stream = pmzip.compress(SHORT, "raw", codec="lzw")
    with fails_with("truncated") as caught:
        reference.decompress(stream[:100], "raw", codec="lzw", size=len(SHORT))
    assert caught.value.section.startswith("primitives ")
    assert len(caught.value.text) > 50 and SHORT.startswith(caught.value.text)
    with fails_with("bad_block") as caught:
        reference.decompress(damaged(FRAME, len(FRAME) - 1))
    assert (caught.value.section, caught.value.text) == ("frame 3.1", TEXT)


@pytest.mark.parametrize("listener", ["on_step", "on_rule"])
def test_a_listener_may_call_the_package_and_may_raise(listener):
    def stop(_):
        raise LookupError(pmzip.decompress(FRAME)[:5])

    for call in (lambda: reference.compress(SHORT, **{listener: stop}),
                 lambda: reference.decompress(FRAME, **{listener: stop})):
        with pytest.raises(LookupError) as caught:
            call()
        assert caught.value.args == (TEXT[:5],)
