"""`check` on ports with planted faults."""

import os
import re
import shlex
import subprocess

import pytest

from running import BIN, oracle, report

FAULTY = shlex.quote(str(BIN.parent / "tests/port_that_keeps_its_escape_table"))
PRIMED = shlex.quote(str(BIN.parent / "tests/primed_port"))


@pytest.mark.parametrize("role, options", [
    ("encoder", ["-m", "ppmii"]),
    ("decoder", ["-m", "ppmii:order=6,memory=1", "--exact"]),
])
def test_a_zip98_port_that_keeps_its_escape_table_over_a_restart(role, options):
    command = f"{FAULTY} {role[:-1]} zip98 {{codec}}"
    result = report("check", "--format", "zip98", f"--{role}", command, "--cases", "0",
                    "--shrink-runs", "18", *options, status=1)[role]
    assert result["passed"]["rule_cases"] > 0
    assert result["failure"]["suspects"][0]["section"] == "ppmii 6"
    assert result["failure"]["suspects"][0]["passing_inputs"] == 0
    assert "ppmii.restart" in [event["rule"] for event in result["failure"]["divergence"]["events"]]


def check_primed_port(role, fault, *options):
    """Gives the failure and its report. tests/primed_faults/ has many more faults."""
    size = "{limit}" if role == "decoder" else "0"
    command = f"{PRIMED} {role[:-1]} message {{codec}} {{dictionary}} {size} {fault}"
    arguments = ["check", "-m", "ppmii", "--format", "message", f"--{role}", command, *options]
    return report(*arguments, status=1)[role]["failure"], arguments


def test_a_wrong_primer_is_named_and_its_sample_is_shrunk():
    failure, _ = check_primed_port("encoder", "line_never_moved", "--shrink-runs", "120")
    assert failure["suspects"][0]["rule"] == "priming.line_moved"
    sample = bytes.fromhex(failure["dictionary"])
    assert b"\n" in sample[:-1] and len(sample) <= 4
    assert failure["divergence"]["expected"] is not None


def test_the_report_on_a_message_can_be_repeated_and_traced():
    failure, arguments = check_primed_port("decoder", "limit_one_high", "--shrink-runs", "0")
    assert (failure["kind"], failure["limit"]) == ("accepted_bad_stream", 0)
    assert failure["suspects"][0]["rule"] == "priming.too_large"
    lines = dict(re.findall(r"^  (to repeat|every step) +(.*)$", oracle(*arguments, status=1).out,
                            re.MULTILINE))
    path = {"PATH": f"{BIN}:{os.environ['PATH']}"}
    runs = {name: subprocess.run(line, shell=True, capture_output=True, env=path)
            for name, line in lines.items()}
    assert runs["to repeat"].returncode == 0
    assert runs["every step"].returncode == 1 and b"too_large" in runs["every step"].stdout
