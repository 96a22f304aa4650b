"""`trace` and `check` on 7z and ZIP archives, `trace --actual`, and docs/ppmd.md."""

import json
import os
import random
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from running import BIN, PMZIP, PROSE, ROOT, oracle, pmzip, report, trouble, write

SEVEN_ZIP = shutil.which("7zz") or "7z"
FAULTY = shlex.join(["env", f"PMZIP_BIN={BIN}", sys.executable, "-SE",
                     str(ROOT / "tests/oracle/faulty_unarchiver.py")])
FILES = {"a": PROSE, "b": PROSE[::-1], "c": PROSE.upper()}
ALL = b"".join(FILES.values())
QUICK = ["--cases", "4", "--max-size", "300"]


def pack(name, *switches, files=FILES):
    for file, text in files.items():
        write(file, text)
    subprocess.run([SEVEN_ZIP, "a", "-bso0", "-bsp0", *switches, name, *files], check=True)
    return name


@pytest.fixture(params=["solid", "folders", "zip"])
def archive(request):
    if request.param == "zip":
        return pack("all.zip", "-mm=PPMd")
    return pack("all.7z", "-m0=PPMd", "-ms=on" if request.param == "solid" else "-ms=off")


def steps(*arguments, **options):
    return [json.loads(line) for line in oracle("trace", "-d", "--json", *arguments, **options)
            .out.splitlines()]


def text_of(lines):
    return bytes.fromhex("".join(line["text"] for line in lines))


def verdict(actual, *arguments, status=1):
    return report("trace", "-d", "--actual", "-", *arguments, stdin=actual, status=status)


def changed(text, offset):
    return text[:offset] + bytes([text[offset] ^ 1]) + text[offset + 1:]


def test_an_archive_is_traced_whole_or_by_the_entry(archive):
    assert text_of(steps(archive)) == ALL
    named = ["--format", archive.split(".")[1]]
    piped = steps(*named, "--entry", "b", "-", stdin=Path(archive).read_bytes())
    assert text_of(piped) == FILES["b"]
    assert text_of(steps("--entry", "c", "--length", "9", archive)) == FILES["c"][:9]


def test_offsets_count_in_a_solid_block():
    pack("all.7z", "-m0=PPMd:o=5")
    start = len(PROSE)
    part = steps("--entry", "b", "--from", str(start + 3), "--length", "2", "all.7z")
    assert (part[0]["offset"], part[0]["block"], text_of(part)) == (start + 3, 0, FILES["b"][3:5])
    assert f"lies from {start} to" in trouble(*"trace -d --entry b --from 3 all.7z".split())
    assert "ppmdh:order=5," in oracle("trace", "-d", "--length", "1", "all.7z").out


def test_a_damaged_archive_is_traced_to_its_fault():
    good = pmzip("--format=7z", PROSE)
    write("bad.7z", changed(good, 32))
    assert steps("bad.7z", status=1)[-1]["section"].startswith("sevenzip_coder")
    assert verdict(PROSE, "bad.7z")["kind"] == "bad_input"

    good = pmzip("--format=zip -m ppmii:memory=1", PROSE)
    write("crc.zip", changed(good, good.rindex(b"PK\1\2") + 16))
    assert "bad_checksum" in oracle("trace", "-d", "crc.zip", status=1).err
    assert "bad_checksum" in verdict(PROSE, "crc.zip")["message"]


def test_other_methods_are_named_and_passed_over():
    pack("mixed.zip", "-mm=BZip2", files={"a": PROSE})
    assert "nothing could be compared" in oracle(
        "trace", "-d", "--actual", "a", "mixed.zip", status=2).err
    pack("mixed.zip", "-mm=PPMd", files={"b": FILES["b"]})
    result = oracle("trace", "-d", "--length", "1", "mixed.zip", status=2)
    assert "'a': unsupported_codec: the method is BZip2" in result.err
    assert "'b'" in result.out
    found = verdict(bytes(len(PROSE)) + changed(FILES["b"], 7), "mixed.zip")
    assert (found["entry"], found["offset_in_entry"]) == ("b", 7)


def test_a_name_cannot_reach_the_terminal():
    pack("odd.7z", "-m0=PPMd", files={"\x1b[2J": PROSE})
    assert "\x1b" not in oracle("trace", "-d", "--length", "1", "odd.7z").out
    assert "\x1b" not in oracle("trace", "-d", "--actual", "-", "odd.7z", status=1).out


def test_the_first_wrong_byte_is_found_in_its_entry(archive):
    assert verdict(ALL, archive, status=0)["kind"] == "same"
    size = len(PROSE)
    for offset in [0, size - 1, size, 3 * size - 1]:
        for kind, actual in [("wrong_byte", changed(ALL, offset)), ("cut_short", ALL[:offset])]:
            found = verdict(actual, archive)
            assert (found["kind"], found["offset"]) == (kind, offset)
            assert found["entry"] == "abc"[offset // size]
            assert found["offset_in_entry"] == offset % size
            step = found["divergence"]["expected"]
            assert step["offset"] == found["offset_in_block"]
            assert step["text"] == f"{ALL[offset]:02x}"
    assert verdict(ALL + b"!", archive)["kind"] == "too_long"
    found = verdict(changed(FILES["b"], 5), "--entry", "b", archive)
    assert (found["offset"], found["expected"]) == (5, FILES["b"][5])


@pytest.mark.parametrize("packing, tracing", [
    ("--format=raw -m lzw", f"-m lzw --size {len(PROSE) * 40}"),
    ("--format=zip98 -m ppmii:memory=1", "--format zip98"),
    ("-m ppmc:order=2 --block-size 10000", ""),
])
def test_every_format_takes_a_decoders_output(packing, tracing):
    text = PROSE * 40
    stream = pmzip(packing, text)
    arguments = [*tracing.split(), write("stream", stream)]
    assert verdict(text, *arguments, status=0)["ok"]
    for kind, actual in [("wrong_byte", changed(text, 35000)), ("cut_short", text[:35000])]:
        found = verdict(actual, *arguments)
        step = found["divergence"]["expected"]
        assert (found["kind"], found["offset"]) == (kind, 35000)
        assert step["offset"] <= 35000 < step["offset"] + step["length"]
        assert bytes.fromhex(step["text"]) == text[step["offset"]:][:step["length"]]
        assert len(found["divergence"]["before"]) == 4
    assert verdict(text + b"!", *arguments)["kind"] == "too_long"
    write("stream", stream[:-3])
    assert verdict(text, *arguments)["kind"] == "bad_input"


def filling_text():
    words = PROSE.split()
    return b" ".join(random.Random(1).choices(words, k=3000))


def test_events_before_and_after_a_short_output_are_shown():
    text = filling_text()
    write("full.7z", pmzip("--format=7z -m ppmdh:order=8,memory=64KiB", text))
    restarts = [event["offset"] for line in steps("full.7z") for event in line.get("events", [])
                if event["rule"] == "ppmii.restart"]
    found = verdict(text[:restarts[1] - 1], "full.7z")
    before = {event["rule"]: event["offset"] for event in found["divergence"]["events"]}
    ahead = {rule["rule"]: rule["first_offset"] for rule in found["rules_ahead"]}
    assert (before["ppmii.restart"], ahead["ppmii.restart"]) == (restarts[0], restarts[1])
    assert verdict(changed(text, restarts[1] - 1), "full.7z")["rules_ahead"] == []


@pytest.mark.parametrize("arguments, cause", [
    ("trace --format 7z all.7z", "traced with -d"),
    ("trace -d --format zip all.7z", "use --format=7z"),
    ("trace -d --entry z all.7z", "no entry 'z'"),
    ("trace -d --entry a a", "--entry is only for"),
    ("trace -m lzw --actual a a", "goes with -d"),
    ("trace -d --actual a --length 1 all.7z", "go without it"),
    ("trace -d --actual - --format 7z -", "both be standard input"),
    ("trace -d --actual absent all.7z", "absent: No such file"),
    ("check --decoder cat", "--codec"),
    ("check --format 7z -m ppmii --decoder cat", "holds only ppmdh"),
    ("check --format 7z -m ppmdh:coder=carryless --decoder cat", "coder=7z"),
    ("rules --format 7z -m lzw", "holds only ppmdh"),
])
def test_trouble_names_its_cause(arguments, cause):
    pack("all.7z", "-m0=PPMd")
    assert cause in trouble(*arguments.split())


def test_an_archive_in_the_wrong_format_is_told_the_right_one():
    pack("all.zip", "-mm=PPMd")
    assert "--format=zip" in oracle("trace", "-d", "--format", "zip98", "all.zip", status=1).err


def unreached(result):
    return {rule["rule"] for rule in result["unreached"]}


@pytest.mark.parametrize("form", ["7z", "zip"])
def test_our_unarchiver_passes_and_rejects_bad_streams(form):
    command = f"{PMZIP} -dc --format={form} {{in}}"
    result = report("check", "--format", form, *QUICK, "--decoder", command)["decoder"]
    assert result["passed"]["rejections"] > 3
    assert "carryless" not in result["settings"]["codec"]
    assert ("ppmii.restart" in unreached(result)) == (form == "zip")


def test_an_unarchiver_that_ignores_errors_passes_only_the_good_streams():
    check = ["check", "--format", "zip", *QUICK, "--shrink-runs", "0",
             "--decoder", f"{PMZIP} -dc --format=zip; true"]
    assert report(*check, status=1)["decoder"]["failure"]["kind"] == "accepted_bad_stream"
    assert report(*check, "--good-only")["decoder"]["passed"]["rejections"] == 0


def test_seven_zip_passes_as_an_archiver_at_the_settings_that_it_chooses():
    command = f"{SEVEN_ZIP} a -m0=PPMd:o={{order}}:mem={{memory}}b {{out}} {{in}}"
    result = report("check", "--format", "7z", *QUICK, "--encoder", command)["encoder"]
    assert result["settings"]["varied"] == ["order", "memory"]
    assert result["passed"]["at_other_settings"] > 0


def test_rules_count_at_the_settings_that_an_archiver_used():
    check = ["check", "--format", "7z", "-m", "ppmdh:order=16,memory=4KiB", *QUICK, "--encoder"]
    obedient = report(*check, f"{PMZIP} --format=7z -m {{codec}}")["encoder"]
    wilful = report(*check, f"{PMZIP} --format=7z")["encoder"]
    assert "ppmii.restart" in unreached(wilful) - unreached(obedient)


@pytest.mark.parametrize("command, cause", [
    ("cat", "not a ZIP archive"),
    (f"{SEVEN_ZIP} a -mm=BZip2 {{out}} -si", "BZip2"),
    (f"{SEVEN_ZIP} a -mm=Copy {{out}} {{in}}", "Store"),
    (f"(cat; echo) | {PMZIP} --format=zip -m ppmii:memory=1", "it gives the file"),
    (f"{SEVEN_ZIP} a -mm=PPMd {{out}} {{in}} {shlex.quote(str(ROOT / 'LICENSE'))}", "2 files"),
])
def test_an_archive_of_something_else_fails(command, cause):
    failure = report("check", "--format", "zip", *QUICK, "--shrink-runs", "0", "--encoder", command,
                     write("text", PROSE), status=1)["encoder"]["failure"]
    assert failure["kind"] == "bad_archive"
    assert cause in failure["message"]


def test_an_archiver_is_judged_by_its_stream_and_its_crc():
    check = ["check", "--format", "zip", *QUICK, "--shrink-runs", "0", "--encoder"]
    archiver = f"{PMZIP} --format=zip -m ppmii:memory=1"
    failure = report(*check, f"tr a b | {archiver}", status=1)["encoder"]["failure"]
    assert failure["kind"] == "different_stream"
    saved = {path.name: path.read_bytes() for path in Path(failure["saved_in"]).iterdir()}
    assert pmzip("-d --format=zip", saved["expected"]) == saved["input"]
    assert pmzip("-d --format=zip", saved["actual"]) == saved["input"].replace(b"a", b"b")

    write("spoil.py", b"""import sys
data = bytearray(sys.stdin.buffer.read())
data[data.rindex(b"PK\\1\\2") + 16] ^= 1
sys.stdout.buffer.write(data)""")
    spoiled = f"{archiver} | {shlex.quote(sys.executable)} spoil.py"
    assert "CRC" in report(*check, spoiled, status=1)["encoder"]["failure"]["message"]


def test_the_manuals_commands_lead_to_the_fault():
    """The page's `my-unarchiver` fills its memory too soon."""
    pack("broken.7z", "-m0=PPMd:o=8:mem=64k", "-mhc=off", files={"book.txt": filling_text()})
    os.chmod(write("my-unarchiver", f'#!/bin/sh\nexec {FAULTY} "$@"\n'.encode()), 0o755)
    page = (ROOT / "docs/ppmd.md").read_text()
    sessions = re.findall(r"```console\n(.*?)```", page, re.S)
    commands = [pair for session in sessions
                for pair in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", session, re.M)]
    assert len(commands) >= 4
    for command, shown in commands:
        output = subprocess.run(command, shell=True, text=True, errors="replace",
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                                env={**os.environ, "PATH": f"{BIN}:{os.environ['PATH']}"}).stdout
        # "..." stands for anything, and N for a number.
        pattern = r"\s+".join(map(re.escape, shown.split()))
        pattern = re.sub(r"\bN\b", r"\\d+", pattern.replace(r"\.\.\.", ".*"))
        assert re.search(pattern, output, re.S), f"{command}\n{output}"
    assert Path("pmzip-failure-1/input").read_bytes().startswith(b"7z")
