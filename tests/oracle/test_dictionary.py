"""-D in each subcommand, and `check` of frames with pmzip as the implementation."""

import json
import os
from pathlib import Path

import pytest

from running import PMZIP, PROSE, oracle, pmzip, report, trouble, write

# The example of spec/priming.md.
SAMPLE, TEXT, MESSAGE = b"cat\ncar\ncow\ncar", b"cart", bytes([0x26, 0x8F])
PRIMED = ["-m", "ppmii:order=2", "-D", "sample"]
QUICK = ["--format", "pmz", "--cases", "3", "--fill-size", "40"]


@pytest.fixture(autouse=True)
def example(tmp_path):
    for name, content in {"sample": SAMPLE, "text": TEXT, "message": MESSAGE}.items():
        (tmp_path / name).write_bytes(content)


def steps(*arguments, status=0):
    lines = oracle("trace", "--json", *arguments, status=status).out.splitlines()
    return [json.loads(line) for line in lines]


def test_trace_gives_the_specs_steps_in_both_directions():
    written = steps(*PRIMED, "text")
    assert [step["choice"] for step in written] == ["symbol"] * 3 + ["escape", "symbol", "flush"]
    assert [round(step["bits"], 2) for step in written] == [0.73, 0.91, 0.91, 2.12, 5.81, 5.53]
    assert steps("-d", *PRIMED, "--limit", "4", "message") == written
    assert steps("-d", *PRIMED, "--limit", "3", "message", status=1)[-1]["error"] == "too_large"


def test_trace_reads_a_frame_only_with_its_dictionary():
    write("frame", pmzip("-m ppmii:order=2 -D sample", TEXT))
    read = steps("-d", "-D", "sample", "frame")
    assert [step["choice"] for step in read[:3]] == ["header", "block", "symbol"]
    assert read == steps(*PRIMED, "--format", "pmz", "text")
    assert steps("-d", "-D", "text", "frame", status=1)[-1]["error"] == "wrong_dictionary"
    assert "-D SAMPLE" in oracle("trace", "-d", "frame", status=1).err


@pytest.mark.parametrize("stream", [[*PRIMED, "message"], ["-D", "sample", "frame"]])
def test_trace_finds_where_a_decoder_went_wrong(stream):
    write("frame", pmzip("-m ppmii:order=2 -D sample", TEXT))
    assert report("trace", "-d", "--actual", "text", *stream)["kind"] == "same"
    found = report("trace", "-d", "--actual", write("mine", b"cars"), *stream, status=1)
    assert (found["kind"], found["divergence"]["expected"]["offset"]) == ("wrong_byte", 3)


def test_stats_explain_and_rules_code_a_message():
    assert report("stats", *PRIMED, "text")["stream_bytes"] == len(MESSAGE)
    assert report("explain", *PRIMED, "text")["codecs"][0]["stream_bytes"] == len(MESSAGE)
    times = {rule["rule"]: rule["times"] for rule in report("rules", *PRIMED, "text")["rules"]}
    assert (times["priming.line_moved"], times["message_coder.claim"]) == (1, len(TEXT) + 1)
    rules = report("rules", "-m", "blend", "--format", "message")["rules"]
    listed = [rule["rule"] for rule in rules]
    assert "priming.least_tables" in listed and "priming.tables_by_block" not in listed


def test_verify_tries_the_codecs_that_can_be_primed():
    write("prose", PROSE)
    results = report("verify", "-D", "prose", "prose", "text")["results"]
    assert {result["codec"].split(":")[0] for result in results} == {"blend", "ppmii"}
    assert all(result["ok"] for result in results)
    assert all(result["stream_bytes"] < len(PROSE) / 10 for result in results)


def test_pmzip_passes_check_with_crafted_dictionaries_and_the_users():
    result = report("check", "-m", "ppmii", *QUICK, "-D", "sample", "-D", "text",
                    "--decoder", PMZIP + " -d -D {dictionary}", "--reject-status", "1", "text")
    passed = result["decoder"]["passed"]
    assert (passed["files"], passed["from_dictionaries"]) == (2, 8)
    assert passed["rejections"] > 30 and result["decoder"]["settings"]["dictionary"] == "varied"
    unreached = {rule["rule"]: rule["why"] for rule in result["decoder"]["unreached"]}
    assert "--fill-size" in unreached["priming.long_history"]
    assert [rule for rule in unreached if rule.startswith("frame.")] == []


def test_a_built_in_dictionary_is_the_only_one_and_the_pass_says_so():
    result = report("check", "-m", "blend:effort=1", *QUICK, "-D", "sample",
                    "--encoder", PMZIP + " -m {codec} -D sample")["encoder"]
    unreached = {rule["rule"]: rule["why"] for rule in result["unreached"]}
    assert unreached["priming.whole_lines"] == "the command has no {dictionary}"
    assert "priming.line_moved" not in unreached and result["settings"]["dictionary"] == "fixed"


def test_an_encoder_that_ignores_the_dictionary_fails():
    result = report("check", "-m", "ppmii", *QUICK, "--shrink-runs", "0", "--encoder",
                    ": {dictionary}; " + PMZIP + " -m {codec}", status=1)
    assert result["encoder"]["failure"]["kind"] == "different_stream"
    assert sorted(os.listdir("pmzip-failure-1")) == ["actual", "dictionary", "expected", "input"]


def test_the_placeholders_stay_as_they_are_in_other_formats():
    result = oracle("check", "-m", "lzw", "--shrink-runs", "0", "--encoder",
                    "echo {dictionary} {limit} > seen", status=1)
    assert Path("seen").read_text() == "{dictionary} {limit}\n"
    assert "only with --format message or pmz" in result.err


@pytest.mark.parametrize("arguments, cause", [
    ("stats -m lzw -D sample text", "lzw cannot use a dictionary"),
    ("verify -m lzw -D sample text", "lzw cannot use a dictionary"),
    ("explain -m blend -m lzw -D sample --json text", "lzw cannot use a dictionary"),
    ("trace -d -m lzw -D sample text", "lzw cannot use a dictionary"),
    ("check -m lzw -D sample --encoder cat", "lzw cannot use a dictionary"),
    ("stats -m blend -D absent text", "absent: No such file"),
    ("stats -m blend -D huge text", "huge: larger than 64MiB"),
    ("stats -m blend -D - -", "both be standard input"),
    ("explain -m blend -D sample text -o sample", "is the dictionary"),
    ("trace -m ppmii --format zip98 -D sample text", "zip98 format has no dictionary"),
    ("trace -d -D sample archive", "7z format has no dictionary"),
    ("trace -m ppmii --format message text", "give -D"),
    ("trace -d -m ppmii -D sample --size 4 message", "--size is only"),
    ("trace -m ppmii -D sample --limit 4 text", "--limit is only"),
    ("rules -m ppmii --format message text", "give -D"),
    ("rules -m ppmii --format raw -D sample", "raw format has no dictionary"),
    ("check -m ppmii --format raw -D sample --encoder cat", "raw format has no dictionary"),
    ("check -m ppmii --format message --encoder cat", "needs {dictionary}"),
    ("check -m ppmii -D sample -D text --encoder cat", "needs {dictionary}"),
    ("check -m ppmii -D sample --decoder cat{size}", "{limit}, not {size}"),
    ("check -m ppmii -D sample --encoder cat{limit}", "only for a decoder"),
    ("vectors -D sample out", "-D"),
])
def test_trouble_names_its_cause(arguments, cause):
    write("archive", b"7z\xbc\xaf\x27\x1c\x00\x04")
    with open("huge", "wb") as file:
        file.truncate(2**26 + 1)
    assert cause in trouble(*arguments.split())
    assert Path("sample").read_bytes() == SAMPLE
