"""The formats with no frame: raw and zip98."""

import os

import pytest

from program import ENGINES, GIB, TEXT, names, output, pack, read, run, unpack, write

RAW = ["--format=raw", "-m", "lz77"]
SIZE = f"--size={len(TEXT)}"


def test_raw_is_the_payload_of_a_frame():
    assert pack(TEXT, *RAW) in pack(TEXT, "-m", "lz77")
    assert unpack(pack(b"", *RAW), *RAW, "--size=0") == b""


@pytest.mark.parametrize("level, codec", [
    (["-1"], "lzw"), (["-4"], "ppmii:order=4,memory=32"), ([], "ppmvc2:order=6,memory=100"),
    (["-7"], "blend:effort=1"), (["-9"], "blend")])
def test_a_level_of_a_raw_stream_keeps_its_codec(level, codec):
    assert unpack(pack(TEXT, "--format=raw", *level), "--format=raw", "-m", codec, SIZE) == TEXT


@pytest.mark.parametrize("engine", ENGINES)
def test_raw_must_end_where_its_text_does(engine):
    stream = pack(TEXT, *RAW)
    run("-t", engine, *RAW, SIZE, data=stream)
    run("-d", engine, *RAW, SIZE, data=stream[:-1], status=1, says="truncated")
    run("-d", engine, *RAW, SIZE, data=stream + b"\0", status=1, says="trailing_data")


def test_raw_refuses_too_much_without_reading_it():
    os.truncate(write("big"), GIB + 1)
    with open("big", "rb") as file:
        run(*RAW, stdin=file, status=1, says="at most 1GiB")
        assert file.tell() == 0
    run("-dc", *RAW, "--size=10", "/dev/zero", status=1, says="trailing_data")
    run("-c", *RAW, "-M4MiB", "/dev/zero", status=1, says="of memory is needed")


def test_raw_files_take_the_suffix_given():
    write("a")
    run(*RAW, "--rm", "-S.lz77", "a")
    assert names() == ["a.lz77"]
    run("-d", *RAW, SIZE, "-S.lz77", "a.lz77")
    assert read("a") == TEXT


@pytest.mark.parametrize("text", [b"", TEXT], ids=["empty", "text"])
def test_zip98_in_both_engines(text):
    [stream] = {pack(text, "--format=zip98", engine) for engine in ENGINES}
    assert stream == pack(text, "--format=zip98", "-m", "ppmii")
    for engine in ENGINES:
        assert unpack(stream, "--format=zip98", engine) == text
        run("-t", "--format=zip98", engine, data=stream[:-1], status=1, says="truncated")


def test_zip98_starts_with_its_properties():
    stream = pack(TEXT, "--format=zip98", "-m", "ppmii:order=5,memory=3,restore=cutoff")
    assert int.from_bytes(stream[:2], "little") == (5 - 1) | (3 - 1) << 4 | 1 << 12


@pytest.mark.parametrize("level, order, memory", [(1, 4, 32), (4, 4, 32), (5, 6, 64), (9, 6, 64)])
def test_zip98_takes_any_level(level, order, memory):
    stream = pack(TEXT, "--format=zip98", f"-{level}")
    assert int.from_bytes(stream[:2], "little") == (order - 1) | (memory - 1) << 4
    assert output("-d", "--format=zip98", data=stream) == TEXT
