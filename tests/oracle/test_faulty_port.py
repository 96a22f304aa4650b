"""`check` on a zip98 port that is wrong only once its model has been full."""

import shlex

import pytest

from running import BIN, report

FAULTY = shlex.quote(str(BIN.parent / "tests/port_that_keeps_its_escape_table"))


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
