"""Whatever goes in comes back, by every way in and out."""

import codecs
import json
import os
import subprocess

import pytest

from program import (
    ENGINES, KIB, MIB, TEXT, environment, listed, names, noise, output, pack, prose, read, run,
    unpack, write,
)

CODECS = json.loads(output("--list-codecs", "--json"))
LEVELS = CODECS["levels"]


@pytest.mark.parametrize("size", [0, 1, 2, 40])
def test_tiny_files_and_streams(size):
    write("a", TEXT[:size])
    run("--rm", "a")
    assert read("a.pmz") == pack(TEXT[:size])
    assert unpack(read("a.pmz")) == TEXT[:size]
    run("-d", "a.pmz")
    assert read("a") == TEXT[:size]


@pytest.mark.parametrize("extra, blocks", [(-1, 1), (0, 1), (1, 2)])
def test_noise_around_one_block_barely_grows(extra, blocks):
    data = noise(64 * KIB + extra)
    frame = pack(data, "--block-size=64KiB")
    assert len(frame) < len(data) + 100
    assert listed(data=frame)[0]["blocks"] == blocks
    assert unpack(frame) == data


@pytest.mark.parametrize("restore", ["restart", "cutoff"])
def test_long_text_in_the_smallest_model(restore):
    [ppmii] = [codec for codec in CODECS["codecs"] if codec["name"] == "ppmii"]
    [least] = [setting["min"] for setting in ppmii["settings"] if setting["key"] == "memory"]
    text = prose(256 * KIB) * 8
    frame = pack(text, "-m", f"ppmii:memory={least}B,restore={restore}")
    assert len(frame) < len(text)
    assert unpack(frame) == text


@pytest.mark.parametrize("level", LEVELS)
def test_each_level_decodes_with_no_flags(level):
    frame = pack(TEXT, f"-{level}")
    assert len(frame) < len(TEXT)
    assert listed(data=frame)[0]["codec"] == LEVELS[level]
    assert unpack(frame) == TEXT


@pytest.mark.parametrize("codec", [codec["name"] for codec in CODECS["codecs"]])
def test_each_codec_in_both_engines(codec):
    frames = {pack(TEXT, engine, "-m", codec, "--block-size=2000") for engine in ENGINES}
    streams = {pack(TEXT, engine, "-m", codec, "--format=raw") for engine in ENGINES}
    [frame], [stream] = frames, streams
    assert listed(data=frame)[0]["codec"].startswith(codec + ":")
    for engine in ENGINES:
        assert unpack(frame, engine) == TEXT
        assert unpack(stream, engine, "-m", codec, "--format=raw", f"--size={len(TEXT)}") == TEXT


def test_any_encoding_and_line_ends():
    samples = {
        "utf-8": "naïve Ελλάδα 日本語 🙂", "utf-8-sig": "é", "utf-16": "é 🙂", "utf-16-be": "é",
        "utf-32": "é", "latin-1": "ÿ é", "shift_jis": "日本語", "gb18030": "汉字", "cp500": "EBCDIC",
    }
    texts = {
        f"{encoding}-{index}": codecs.encode((words + end) * 40 + words, encoding)
        for encoding, words in samples.items()
        for index, end in enumerate(["\n", "\r\n", "\r", "\r\r\n\n", "\0\x1a"])
    }
    texts["every-byte"] = bytes(range(256)) * 4
    for name, text in texts.items():
        write(name, text)
    run("--rm", *texts)
    run("-d", "--rm", *names())
    assert {name: read(name) for name in names()} == texts


def test_joined_files_decode_as_both():
    joined = pack(TEXT, "-1") + pack(b"") + pack(b"more")
    for engine in ENGINES:
        assert unpack(joined, engine) == TEXT + b"more"
    write("a")
    assert unpack(output("-c", "a", "-", "a", data=b"-")) == TEXT + b"-" + TEXT


def test_threads_change_no_byte():
    text = prose(200 * KIB) + noise(20 * KIB)
    write("a", text)
    frame = pack(text, "-T1", "--block-size=9000")
    for threads in ["-T0", "-T2", "-T7", "-T100000"]:
        assert pack(text, threads, "--block-size=9000") == frame
        assert output("-c", threads, "--block-size=9000", "a") == frame
        assert unpack(frame, threads) == text


def test_library_and_program_read_each_other():
    def library(direction, data):
        command = [os.environ["PMZIP_EXAMPLE"], direction]
        return subprocess.run(command, input=data, stdout=subprocess.PIPE, check=True).stdout

    assert unpack(library("c", TEXT)) == TEXT
    assert library("d", pack(TEXT, "--block-size=1000")) == TEXT


@pytest.mark.parametrize("command", ["pmzip", "pmzip -T2 -m lzw --block-size=4KiB"])
def test_under_tar(command):
    def tar(*arguments):
        subprocess.run(["tar", "-I", command, *arguments], env=environment(), check=True)

    write("tree/deep/a")
    os.mkdir("copy")
    tar("-cf", "tree.tar.pmz", "tree")
    run("-t", "tree.tar.pmz")
    tar("-xf", "tree.tar.pmz", "-C", "copy")
    assert read("copy/tree/deep/a") == TEXT


def test_pipes_that_do_not_block():
    def stop_blocking():
        os.set_blocking(0, False)
        os.set_blocking(1, False)

    text = bytes(5 * MIB)
    frame = output("-1", data=text, preexec_fn=stop_blocking)
    assert output("-d", data=frame, preexec_fn=stop_blocking) == text


def test_standard_input_is_read_from_where_it_stands():
    write("a", b"junk" + pack())
    with open("a", "rb") as file:
        file.seek(4)
        assert output("-d", stdin=file) == TEXT


def test_a_file_that_claims_to_be_empty():
    assert unpack(output("-c", "/proc/version")) == read("/proc/version")
