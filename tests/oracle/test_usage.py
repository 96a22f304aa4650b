"""The help, the man page, the manual and the completion, and complaints about arguments."""

import re
import subprocess

import pytest

from running import CODECS, ORACLE, PROSE, ROOT, oracle, report, trouble, write

SUBCOMMANDS = ["verify", "stats", "trace", "check", "vectors", "paper", "explain", "rules"]


def options_of(subcommand):
    return set(re.findall(r"^  (?:-\w, |    )(--[a-z-]+)", oracle(subcommand, "--help").out, re.M))


def completions(*words):
    script = """source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
        _pmzip_oracle "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[@]}" """
    command = ["bash", "-c", script, ROOT / "cli/oracle/pmzip-oracle.bash", ORACLE, *words]
    return subprocess.check_output(command, text=True).split()


@pytest.mark.parametrize("subcommand", SUBCOMMANDS)
def test_every_option_is_documented_and_completed(subcommand):
    assert re.search(rf"Examples?:\n.*pmzip-oracle {subcommand}", oracle(subcommand, "-h").out)
    options = options_of(subcommand)
    assert "--json" in options
    man_page = (ROOT / "cli/oracle/pmzip-oracle.1").read_text().replace("\\-", "-")
    manual = (ROOT / "docs/oracle.md").read_text()
    assert [option for option in options if option not in man_page or option not in manual] == []
    assert set(completions(subcommand, "--")) == options


def test_completion_of_subcommands_and_values():
    assert completions("")[:8] == SUBCOMMANDS
    assert completions("stats", "-m", "") == CODECS
    assert completions("check", "--format", "z") == ["zip98", "zip"]
    assert completions("paper", "--table", "d") == ["dpm-1995", "dpm-1999"]
    assert completions("stats", "bo") == []


def test_version():
    assert re.fullmatch(r"pmzip-oracle \d+\.\d+\.\d+\n", oracle("--version").out)


@pytest.mark.parametrize("arguments, cause", [
    ("", "a subcommand is needed"),
    ("squeeze", "squeeze"),
    ("verify", "FILE"),
    ("verify --fast text", "--fast"),
    ("verify -m lzx text", "the codecs are lz77"),
    ("stats text", "--codec"),
    ("stats -m lzw:code=round text", "phased, flat"),
    ("stats -m lzw absent", "absent: No such file"),
    ("stats -m lzw .", "Is a directory"),
    ("trace text", "-m CODEC"),
    ("trace -d -m lzw text", "--size"),
    ("trace -m lzw --size 5 text", "--size is only"),
    ("trace -d -m lzw --size 2GiB text", "too_large"),
    ("trace -m lzw --format gzip text", "raw, zip98, pmz"),
    ("trace -m lzw --from -1 text", "not a size"),
    ("stats -m lzw -m lzw text", "only once"),
    ("stats -m lzw text text", "one argument too many"),
    ("rules -m lzw --format zip98", "ppmii"),
    ("check -m lzw", "--encoder"),
    ("check -m lzw --encoder cat --fill-size 2GiB", "--fill-size is at most 1GiB"),
    ("check -m lzw --encoder cat --cases many", "--cases cannot be 'many'"),
    ("check -m lzw --encoder cat --timeout 0", "--timeout"),
    ("check -m lzw --encoder cat --timeout nan", "--timeout"),
    ("check -m lzw --decoder cat --reject-status 0", "from 1 to 125"),
    ("check -m lzw --encoder cat --max-size 2GiB", "at most 1GiB"),
    ("check -m lzw --encoder cat --format zip98", "ppmii"),
    ("check -m lzw --encoder cat absent", "absent: No such file"),
    ("check -m lzw --decoder ./absent", "cannot run the decoder"),
    ("vectors -m lzw text", "Not a directory"),
    ("vectors -m lzw:code=flat out", "name alone"),
    ("paper --corpus absent", "not a directory"),
    ("paper --corpus . --table dpm", "the tables are dpm-1995:1"),
    ("paper --corpus . --json --markdown", "not both"),
    ("explain -m lzw text", "-o PAGE.html"),
    ("explain -m lzw text -o ./text", "the text itself"),
    ("explain -m lzw text -o absent/page", "No such file"),
    ("explain -m lzw text -o page --length 2MiB", "at most 1MiB"),
    ("explain -m lzw text -o page --from 1MiB", "past the text"),
])
def test_trouble_names_its_cause(arguments, cause):
    write("text", PROSE)
    assert cause in trouble(*arguments.split())
    assert open("text", "rb").read() == PROSE


@pytest.mark.parametrize("name", ["-b", "--json", "--", "[[xxyy]]", "[a,b]"])
def test_dashes_end_the_options_and_names_stay_as_typed(name):
    write("a", b"one")
    write(name, b"two")
    results = report("verify", "-m", "lzw", "a", "--", name)["results"]
    assert [result["file"] for result in results] == ["a", name]


def test_a_file_past_the_limit_is_refused_unread():
    with open("sparse", "wb") as file:
        file.truncate(2**30 + 1)
    assert "larger than 1GiB" in trouble("verify", "sparse")


@pytest.mark.parametrize("subcommand", ["verify", "stats", "trace"])
def test_output_that_cannot_be_written_is_trouble(subcommand):
    with open("/dev/full", "wb") as full:
        result = subprocess.run([ORACLE, subcommand, "-m", "lzw", "-"], input=PROSE, stdout=full,
                                stderr=subprocess.PIPE)
    assert result.returncode == 2
    assert b"cannot write" in result.stderr
