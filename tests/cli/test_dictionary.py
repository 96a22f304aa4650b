"""-D, and the examples of docs/dictionaries.md."""

import os
import re
import shutil
import subprocess

import pytest

from program import (ENGINES, MIB, SOURCE, environment, listed, names, output, pack, prose, read,
                     run, unpack, write)

WHOLE = prose(4400)
SAMPLE, NOTE = WHOLE[:4000], WHOLE[4000:]
PAGE = (SOURCE / "docs/dictionaries.md").read_text()


@pytest.fixture
def frame():
    write("sample", SAMPLE)
    return pack(NOTE, "-D", "sample")


def test_a_dictionary_makes_a_short_file_smaller_and_both_engines_agree(frame):
    assert (frame[4], pack(NOTE)[4]) == (2, 1)
    assert len(frame) < len(pack(NOTE, "-9")) - 30
    for engine in ENGINES:
        assert output("-D", "sample", engine, data=NOTE) == frame
        assert unpack(frame + pack(NOTE), "-D", "sample", engine) == NOTE + NOTE
        assert unpack(frame + b"junk", "-D", "sample", "--single-stream", engine) == NOTE


def test_every_level_has_a_codec_that_can_be_primed(frame):
    frames = b"".join(output("-D", "sample", f"-{level}", data=NOTE) for level in range(1, 10))
    assert unpack(frames, "-D", "sample", "-m", "lzw") == NOTE * 9


@pytest.mark.parametrize("way", [["-d"], ["-t"], ["-d", "--salvage"], ["-d", "--range=5+5"],
                                 ["-d", "--engine=reference"]])
def test_a_missing_or_wrong_dictionary_is_named_and_gives_no_text(frame, way):
    write("other", SAMPLE[:-1] + b"!")
    for flags, cause in [([], "(missing_dictionary); -D"), (["-Dother"], "(wrong_dictionary); -D")]:
        result = run(*way, *flags, data=frame, status=1, says=cause)
        assert result.stdout == b""
        assert b"damaged" not in result.stderr
    run(*way, "-D", "sample", data=frame)


def test_the_listing_names_the_dictionary_as_the_error_does(frame):
    [file] = listed(data=frame + frame + pack(NOTE))
    [needed] = file["dictionaries"]
    words = f"{len(SAMPLE)} bytes with the XXH3 {needed['xxh3']}"
    assert needed["size"] == len(SAMPLE)
    assert words.encode() in output("-l", data=frame)
    run("-t", data=frame, status=1, says=words)
    assert "dictionaries" not in listed(data=pack(NOTE))[0]


@pytest.mark.parametrize("engine", ENGINES)
def test_the_listed_memory_is_what_decompression_asks_for(frame, engine):
    memory = listed(data=frame)[0]["memory"]
    run("-tD", "sample", engine, f"-M{memory}", data=frame)
    run("-tD", "sample", engine, f"-M{memory - 1}", data=frame, status=1, says="memory is needed")
    run("-D", "sample", engine, "-M1M", data=NOTE, status=1, says="memory is needed")


@pytest.mark.parametrize("arguments, cause", [
    (["-D", "sample", "-m", "lzw"], "lzw cannot use a dictionary; blend and ppmii can"),
    (["-D", "sample", "-cF", "raw"], "-D needs the pmz format"),
    (["-D", "sample", "-F", "7z"], "-D needs the pmz format"),
    (["-D", "-"], "not standard input"),
    (["-D", ""], "empty"),
    (["-D", "nothing"], "nothing: cannot be the dictionary: cannot open"),
    (["-D", "."], "cannot be the dictionary: it is a directory"),
    (["-D", "large"], "at most 64MiB"),
    (["-D", "/dev/zero"], "at most 64MiB"),
    (["-D", "sample", "-fo", "link"], "is the dictionary, and is not replaced"),
])
def test_a_mistake_is_explained_and_nothing_is_done(frame, arguments, cause):
    os.truncate(write("large"), 64 * MIB + 1)
    os.link("sample", "link")
    run(*arguments, write("note"), status=1, says=cause)
    assert (names(), read("link")) == (["large", "link", "note", "sample"], SAMPLE)


def test_rm_spares_the_dictionary():
    write("logs/sample", SAMPLE)
    write("logs/note", NOTE)
    run("-D", "logs/sample", "--rm", "-r", "logs", status=2, says="is the dictionary")
    assert names("logs") == ["note.pmz", "sample"]


def test_the_dictionary_may_be_empty_or_a_pipe_but_not_that_of_the_data(frame):
    assert output("-cD", "/dev/stdin", write("note", NOTE), data=SAMPLE) == frame
    run("-D", "/dev/stdin", data=SAMPLE, status=1, says="both the dictionary and data")
    assert unpack(pack(NOTE, "-D", "/dev/null"), "-D", write("empty", b"")) == NOTE


def test_blocks_threads_ranges_and_salvage(frame):
    blocks = output("-D", "sample", "--block-size=100", "-T3", "--flush-timeout=100000", data=NOTE)
    assert unpack(blocks, "-D", "sample", "-T3", "--range=150:250") == NOTE[150:250]
    damaged = bytearray(blocks)
    damaged[listed("-v", data=blocks)[0]["block_list"][1]["offset"]] ^= 1
    saved = output("-dD", "sample", "--salvage", data=damaged, status=1, says="lost: bytes 100 to")
    assert saved == NOTE[:100] + NOTE[200:]


def test_the_companions_take_a_dictionary(frame):
    write("note.pmz", frame)
    sample = write("a $(sample)", SAMPLE)
    assert output("-D", sample, "note.pmz", program="pmzcat") == NOTE
    assert output("-D", sample, "-c", NOTE[:9], "note.pmz", program="pmzgrep") == b"1\n"
    run("x", "note.pmz", program="pmzgrep", status=2, says="missing_dictionary")
    if shutil.which("less"):
        for flags in (["--dictionary", sample], [f"--dictionary={sample}"]):
            assert output(*flags, "note.pmz", program="pmzless") == NOTE
    run("-D", sample, "note.pmz", program="unpmzip")
    assert read("note") == NOTE


def test_the_commands_of_the_manual_run():
    for number in range(3):
        write(f"events/old-{number}.json", prose(500, number))
    write("new.json", NOTE)
    commands = re.search(r"```sh\n(.*?)```", PAGE, re.DOTALL)[1]
    result = subprocess.run(["sh", "-ec", commands], env=environment(), capture_output=True)
    assert (result.returncode, result.stderr) == (0, b"")
    assert result.stdout.endswith(NOTE)


def test_the_code_of_the_manual_is_that_of_the_example():
    example = [line.strip() for line in (SOURCE / "examples/messages.cpp").read_text().splitlines()]
    shown = re.search(r"```cpp\n(.*?)```", PAGE, re.DOTALL)[1].splitlines()
    assert shown and all(line in example for line in shown)
