"""Rules in `check`, `trace` and `rules`."""

import json
import os
import random
import subprocess
from collections import Counter
from pathlib import Path

from running import ORACLE, PMZIP, PROSE, oracle, pmzip, report, write

ENCODE = PMZIP + " --format=raw -m {codec}"
DECODE = PMZIP + " -d --format=raw -m {codec} --size {size}"
QUICK = ["--cases", "0", "--fill-size", "0"]


def reasons(side):
    return {entry["rule"]: entry["why"] for entry in side["unreached"]}


def test_a_failure_is_printed_and_saved_before_it_is_shrunk():
    # The first run fails, and the second waits until the test has seen that.
    os.mkfifo("gate")
    command = "if test -e ran; then test ! -p gate || cat gate; fi; touch ran; echo wrong"
    arguments = [ORACLE, "check", "-m", "lzw", "--timeout", "600", "--encoder", command, *QUICK]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, text=True) as process:
        early = "".join(iter(process.stdout.readline, "Narrowing it down with more runs...\n"))
        saved = Path("pmzip-failure-1/actual").read_bytes()
        with open("gate", "w"):
            os.remove("gate")
        late = process.stdout.read()
    assert "FAILED: the encoder writes a different stream" in early and saved == b"wrong\n"
    assert "every step" in late and process.returncode == 1


def test_a_pass_says_what_it_did_not_reach_and_why():
    arguments = ["check", "-m", "ppmii:restore=restart", "--exact", "--encoder", ENCODE,
                 "--cases", "0", "--fill-size", "100"]
    why = reasons(report(*arguments)["encoder"])
    assert why["ppmii.cut_off"] == "the fixed settings rule it out"
    assert "--fill-size 100B" in why["ppmii.restart"]
    assert "ppmii.first_entry" not in why
    out = oracle(*arguments).out
    assert f"Not reached, and so not checked: {len(why)} rules." in out
    assert set(why) <= set(out.split())


def test_good_only_passes_a_decoder_that_rejects_nothing():
    arguments = ["check", "-m", "lz77", "--decoder", DECODE + " || true", "--cases", "5",
                 "--fill-size", "0"]
    failure = report(*arguments, "--shrink-runs", "0", status=1)["decoder"]["failure"]
    assert failure["suspects"][0]["section"] == failure["divergence"]["fault"]["section"]
    side = report(*arguments, "--good-only")["decoder"]
    assert side["passed"]["rejections"] == 0 and side["passed"]["generated"] >= 5
    assert "--good-only leaves out bad streams" in reasons(side).values()


def test_max_size_bounds_the_rule_cases_too():
    def sizes(*options):
        command = "echo {size} >> sizes; " + ENCODE
        report("check", "-m", "lzw", "--encoder", command, "--cases", "0", *options)
        return Counter(map(int, Path("sizes").rename("last").read_text().split()))

    assert 100 < max(sizes("--max-size", "300") - sizes("--max-size", "0")) <= 300


def test_a_file_also_runs_at_settings_that_it_fills():
    text = random.Random(1).randbytes(9001)
    command = "test {size} != 9001 || echo {codec} >> tried; " + ENCODE
    passed = report("check", "-m", "ppmii", "--encoder", command, *QUICK,
                    write("mine", text))["encoder"]["passed"]
    assert (passed["files"], passed["filling_files"]) == (1, 2)
    events = [{rule["rule"] for rule in report("rules", "-m", codec, "mine")["rules"]
               if rule["times"]} & {"ppmii.restart", "ppmii.cut_off"}
              for codec in Path("tried").read_text().split()]
    assert events[0] == set() and "ppmii.restart" in events[1] and "ppmii.cut_off" in events[2]


def test_the_time_limit_grows_with_the_text():
    command = "test {size} -lt 60000 || sleep 600; " + ENCODE
    result = oracle("check", "-m", "lz77", "--exact", "--encoder", command, *QUICK,
                    "--timeout", "3", "--shrink-runs", "0", write("long", bytes(60000)), status=1)
    assert "stopped at the time limit of 6 s" in result.out


def test_trace_shows_events_within_the_lines_of_steps():
    codec = "ppmii:memory=4KiB"
    out = oracle("trace", "--json", "-m", codec, "-", stdin=PROSE).out
    steps = [json.loads(line) for line in out.splitlines()]
    assert all("choice" in step for step in steps)
    restarts = [(step, event) for step in steps for event in step.get("events", [])
                if event["rule"] == "ppmii.restart"]
    counted = {rule["rule"]: rule["times"]
               for rule in report("rules", "-m", codec, write("prose", PROSE))["rules"]}
    assert len(restarts) == counted["ppmii.restart"] > 1
    for step, event in restarts:
        assert (step["order"], step["offset"]) == (0, event["offset"])
        assert {"history", "floor", "used"} <= event["fields"].keys()
    stream = pmzip(f"--format=raw -m {codec}", PROSE)
    decoded = oracle("trace", "--json", "-d", "-m", codec, "--size", str(len(PROSE)), "-",
                     stdin=stream)
    assert decoded.out == out
    text = oracle("trace", "-m", codec, "prose").out
    assert text.count("ppmii.restart ") == len(restarts) and "ppmii.first_entry" not in text
    assert "ppmii.first_entry" in oracle("trace", "--rules", "-m", codec, "prose").out


def test_rules_lists_only_those_of_the_codec_and_format():
    def names(*arguments):
        return {rule["rule"] for rule in report("rules", "-m", *arguments)["rules"]}

    assert "lzw.match_order2" in names("lzw-pm") - names("lzw")
    assert "frame.stored_block" in names("lzw", "--format", "pmz") - names("lzw")
    assert "zip98.unknown_method" in names("ppmii", "--format", "zip98") - names("ppmii")
