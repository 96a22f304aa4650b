"""unpmzip, pmzcat, pmzgrep and pmzless, and the magic file for file(1)."""

import gzip
import json
import lzma
import os
import re
import shutil
import signal
import subprocess

import pytest

from program import BIN, PATIENCE, SOURCE, TEXT, environment, names, output, pack, read, run, write

LINES = {
    "one": b"alpha\nBeta\n-dash\ngamma $(x) 'q\n",
    "two": b"".join(b"line %d\n" % number for number in range(40)) + b"beta\n",
    "empty": b"",
}
HOSTILE_NAMES = [
    "a b", "$(touch hit)", "`touch hit`", "x;touch hit", "x\ntouch hit\n", "x\n;touch hit;\n",
    "'\"\\", "|touch hit", "a|e touch hit;&", "*", "~", "{a,b}", "%s%n", "-e", "--", "!x#", "=ls",
    "\x1b[31m", "tab\there", os.fsdecode(b"caf\xe9"),
]

needs_less = pytest.mark.skipif(not shutil.which("less"), reason="less is not installed")


def test_unpmzip_and_pmzcat():
    write("a.pmz", pack())
    assert output("a.pmz", "a.pmz", program="pmzcat") == TEXT * 2
    assert output(program="unpmzip", data=pack()) == TEXT
    assert output("-z", program="unpmzip", data=TEXT) == pack()
    assert output("--rm", "a.pmz", program="pmzcat", variables={"PMZIP_OPT": "-z"}) == TEXT
    assert names() == ["a.pmz"]
    run("a.pmz", program="unpmzip")
    assert read("a") == TEXT
    run("a", program="pmzcat", status=1, says="not in the pmz format")
    assert output("-f", "a", program="pmzcat") == TEXT


def grep_and_pmzgrep(texts, *arguments, data=b""):
    """The output and status of grep on the texts, and of pmzgrep on compressed files."""
    results = []
    for folder, program, store in [("plain", "grep", bytes), ("packed", BIN / "pmzgrep", pack)]:
        for name, text in texts.items():
            write(f"{folder}/{name}", text if name == "patterns" else store(text))
        result = subprocess.run(
            [program, *arguments], input=data if "-f-" in arguments else store(data), cwd=folder,
            capture_output=True, env=environment(), timeout=PATIENCE,
        )
        results.append((result.stdout, result.returncode, bool(result.stderr)))
        assert names(folder) == sorted(texts)
    return results


@pytest.mark.parametrize(
    "arguments",
    ["alpha one", "nothing one two", "-i beta one two empty", "one -in -e beta two", "-c a one",
     "-c a one empty", "-l beta one two", "-L beta one two", "-hv line one two",
     "-H --colo=always mm one",
     "-e -dash -e alpha one", "-- -dash one", "-12 line.20 two", "-A1 --group-separator= 0 two",
     "-m1 --byte a one two", "-Fw $(x) one", "-Eo (al|ga). one", "-lZ a one two", "--regexp= one",
     "-f patterns one two", "-f- one two", "a", "a - one", "--label=in -H a", "-q a one missing",
     "-q a missing one", "-c a missing one", "-s a missing", "a . one", "-E ( one two",
     "-A x a one", "--bogus a one", "-e", ""],
)
def test_pmzgrep_answers_as_grep_does(arguments):
    texts = LINES | {"patterns": b"alpha\nbeta\n"}
    plain, packed = grep_and_pmzgrep(texts, *arguments.split(), data=b"alpha\nbeta\n")
    assert packed == plain


def test_pmzgrep_runs_no_name_and_no_pattern():
    texts = {name: os.fsencode(name) + b"\n" for name in HOSTILE_NAMES}
    patterns = [word for name in HOSTILE_NAMES for word in ["-e", name.replace("\n", "")]]
    plain, packed = grep_and_pmzgrep(texts, "-aF", *patterns, "--", *HOSTILE_NAMES)
    assert packed == plain and plain[0].count(b":") >= len(HOSTILE_NAMES) - 2


def test_pmzgrep_reads_every_kind_of_file():
    files = {"a": TEXT, "b.pmz": pack(), "c.gz": gzip.compress(TEXT),
             "d.zip": pack(TEXT, "--format=zip")}
    if shutil.which("xz"):
        files["e.xz"] = lzma.compress(TEXT, preset=0)
    for name, data in files.items():
        write(name, data)
    assert output("-lF", TEXT[-40:], *files, program="pmzgrep").decode().split() == list(files)


def test_pmzgrep_reports_a_damaged_file_even_after_a_match():
    write("cut", pack(LINES["one"])[:-1])
    assert output("alpha", "cut", program="pmzgrep", status=2, says="truncated") == b"alpha\n"
    run("-s", "nothing", "cut", program="pmzgrep", status=2)
    run("-r", "alpha", ".", program="pmzgrep", status=2, says="try find")
    run("a", "cut", program="pmzgrep", variables={"GREP": "./absent"}, status=2, says="cannot run")


@pytest.mark.parametrize("restore_signals", [True, False])
def test_pmzgrep_may_stop_reading_early(restore_signals):
    write("long", pack(b"line\n" * 200_000, "-1") * 20)
    assert output("-m1", "line", "long", program="pmzgrep", restore_signals=restore_signals) == (
        b"line\n"
    )
    reader, writer = os.pipe()
    os.close(reader)
    run("line", "long", "long", program="pmzgrep", stdout=writer, status=-signal.SIGPIPE)
    os.close(writer)


@needs_less
def test_pmzless_shows_files_and_standard_input():
    files = [write("a.pmz", pack()), write("empty.pmz", pack(b"")), write("plain", b"plain")]
    assert output("-S", *files, program="pmzless") == TEXT + b"plain"
    assert output(program="pmzless", data=pack()) == TEXT


@needs_less
@pytest.mark.parametrize("shell", ["sh", "bash", "zsh", "fish"])
def test_pmzless_runs_no_name(shell):
    if not shutil.which(shell):
        pytest.skip(f"{shell} is not installed")
    frame = pack(b"shown\n")
    for name in HOSTILE_NAMES:
        write(f"files/{name}", frame)
    variables = {"SHELL": shutil.which(shell), "HOME": os.getcwd(), "LESSCLOSE": "touch hit"}
    shown = output("--", *HOSTILE_NAMES, program="pmzless", cwd="files", variables=variables)
    assert (shown, names("files")) == (b"shown\n" * len(HOSTILE_NAMES), sorted(HOSTILE_NAMES))


def test_pmzless_keeps_line_breaks_from_less():
    # Some releases of less run what follows a line break in a name. This stand-in shows the name.
    write("bin/less", b'#!/bin/sh\necho "$1"; cat "$1"\n').chmod(0o755)
    variables = {"PATH": f"{os.getcwd()}/bin:{os.environ['PATH']}"}
    shown = output(write("a\nb", b"text"), program="pmzless", variables=variables)
    assert re.fullmatch(rb"/dev/fd/\d+\ntext", shown)
    run("no\nfile", program="pmzless", variables=variables, status=1, says="cannot open")


@pytest.mark.parametrize("program", ["pmzgrep", "pmzless"])
def test_help_and_version(program):
    assert output("--help", program=program).startswith(f"Usage: {program} ".encode())
    assert output("--version", program=program).split()[-1] == output("-V").split()[-1]


@pytest.mark.skipif(not shutil.which("file"), reason="file is not installed")
def test_the_magic_file_names_every_codec():
    def describe(*arguments):
        command = ["file", "-b", "-m", SOURCE / "cli/pmzip/pmzip.magic", *arguments]
        return subprocess.check_output(command, stderr=subprocess.STDOUT).decode().splitlines()

    codecs = [codec["name"] for codec in json.loads(output("--list-codecs", "--json"))["codecs"]]
    frames = [write(name, pack(b"", "-m", name)) for name in codecs]
    assert describe(*frames) == [f"pmzip compressed data, version 1, codec {n}" for n in codecs]
    assert describe("--mime-type", frames[0]) == ["application/x-pmzip"]
    assert describe(write("later", b"\x89PMZ\1\3\x7f"), write("plain")) == [
        "pmzip compressed data, version 1, codec number 127",
        *describe("plain"),
    ]
    assert "pmzip" not in describe("plain")[0]
