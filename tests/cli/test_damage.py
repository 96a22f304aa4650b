"""Bad compressed data never passes for good."""

import bz2
import gzip
import io
import lzma
import tarfile
import zipfile

import pytest

from program import (
    ENGINES, TEXT, listed, names, noise, output, pack, read, run, write,
)

# Two coded blocks and a stored one.
SAMPLE = b"the cat and the hat and the bat " * 4 + noise(8)


def decode_each(frames, *arguments):
    """Decodes all in one run. Returns the texts that were written, and each file's message."""
    paths = [str(write(f"{index}.pmz", frame)) for index, frame in enumerate(frames)]
    result = run("-d", "-T1", *arguments, *paths, status=1, says="pmzip: ")
    messages = dict(line.split(": ", 2)[1:] for line in result.stderr.decode().splitlines())
    texts = {name + ".pmz": read(name) for name in set(names()) - set(paths)}
    assert sorted([*messages, *texts]) == sorted(paths)
    return texts, messages


@pytest.mark.parametrize("engine", ENGINES)
def test_every_truncation_is_reported(engine):
    frame = pack(SAMPLE, "--block-size=64")
    texts, messages = decode_each([frame[:size] for size in range(len(frame))], engine)
    assert texts == {}
    assert messages.pop("0.pmz").startswith("the file is empty")
    for message in messages.values():
        assert message.startswith("the file is damaged") and "(truncated)" in message


@pytest.mark.parametrize("coding", ["-6", "-mlz77"])
def test_every_flipped_bit_gives_an_error_or_the_original(coding):
    frame = pack(SAMPLE, coding, "--block-size=64")
    stored = [block["stored"] for block in listed("-v", data=frame)[0]["block_list"]]
    assert stored == [False, False, True]
    number = int.from_bytes(frame, "big")
    flipped = [(number ^ 1 << bit).to_bytes(len(frame), "big") for bit in range(8 * len(frame))]
    texts, _ = decode_each(flipped)
    assert set(texts.values()) <= {SAMPLE}


@pytest.mark.parametrize("operation", ["-d", "-t", "-l"])
def test_a_cut_between_two_blocks(operation):
    frame = pack(TEXT, "--block-size=1000")
    block = listed("-v", data=frame)[0]["block_list"][1]
    write("a.pmz", frame[: block["offset"] + block["compressed_size"]])
    run(operation, "--rm", "a.pmz", status=1, says="(truncated)")
    assert names() == ["a.pmz"]


@pytest.mark.parametrize("threads", ["-T1", "-T4"])
def test_stdout_gets_the_blocks_before_the_damage(threads):
    frame = bytearray(pack(TEXT, "--block-size=1000"))
    frame[listed("-v", data=frame)[0]["block_list"][2]["offset"] + 9] ^= 1
    assert output("-d", threads, data=frame, status=1, says="(stdin): ") == TEXT[:2000]


@pytest.mark.parametrize("engine", ENGINES)
def test_a_message_tells_the_place_before_the_rule(engine):
    frame = bytearray(pack(SAMPLE, "--block-size=64"))
    offset = listed("-v", data=frame)[0]["block_list"][2]["offset"]
    frame[offset] ^= 1
    assert run("-t", engine, write("a", frame), status=1, says="a: ").stderr.decode() == (
        f"pmzip: a: the file is damaged in block 3, at offset {offset}: a block's content does not "
        "match its checksum (bad_checksum); -d --salvage saves what is left\n"
    )


def test_junk_after_a_frame():
    write("a.pmz", pack() + b"junk")
    run("-d", "--rm", "a.pmz", status=1, says="trailing_data")
    assert names() == ["a.pmz"]


def test_a_later_version_is_unsupported_not_corrupt():
    frame = pack()
    run("-t", data=frame[:4] + b"\3" + frame[5:], status=1, says="unsupported_version")


def zip_archive():
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        archive.writestr("a", TEXT)
    return buffer.getvalue()


FOREIGN = {
    "gzip": gzip.compress(TEXT),
    "bzip2": bz2.compress(TEXT),
    "xz": lzma.compress(TEXT, preset=0),
    "lzma": lzma.compress(TEXT, lzma.FORMAT_ALONE, preset=0),
    "zip": zip_archive(),
    "tar": tarfile.TarInfo("a").tobuf(),
    "zstd": bytes.fromhex("28b52ffd 2000 010000"),
    "7z": bytes.fromhex("377abcaf271c 0004"),
}


@pytest.mark.parametrize("name", FOREIGN)
def test_a_well_known_format_is_named(name):
    write("a.pmz", FOREIGN[name])
    for arguments in [["-t"], ["-l"], ["-d", "--engine=reference"]]:
        run(*arguments, "a.pmz", status=1, says=f"not in the pmz format: it looks like {name} ")


def test_plain_text_is_no_archive():
    run("-t", str(write("a")), status=1, says="a: not in the pmz format\n")


def test_force_copies_plain_files_to_stdout_but_not_damaged_frames():
    frame = pack()
    assert output("-dcf", write("a", b"plain"), write("b", frame)) == b"plain" + TEXT
    assert output("-dcf", write("empty", b""), "-", "a") == b"plain"
    run("-dc", "empty", status=1, says="the file is empty")
    assert output("-dcf", data=b"\x88" + frame[1:], status=1, says="not in the pmz format") == b""
    assert output("-dcf", data=frame[:3], status=1, says="truncated") == b""
    run("-df", write("c.pmz", b"plain"), status=1, says="not in the pmz format")
