"""--salvage saves what is sound, says what is not, and keeps the source."""

import os

import pytest

from program import TEXT, listed, names, output, pack, prose, read, run, write

BLOCKS = ["--block-size=1000"]


def damaged(frame, *offsets):
    result = bytearray(frame)
    for offset in offsets:
        result[offset] ^= 0x55
    return bytes(result)


def payload_offsets(frame):
    return [block["offset"] for block in listed("-v", data=frame)[0]["block_list"]]


def test_the_blocks_around_the_damage_are_saved_and_the_source_stays():
    frame = pack(TEXT, *BLOCKS)
    write("a.pmz", damaged(frame, payload_offsets(frame)[1] + 9))
    run("-d", "a.pmz", status=1, says="--salvage")
    result = run("-d", "--salvage", "--rm", "a.pmz", status=1, says="damaged in block 2")
    assert b"lost: bytes 1000 to 1999 of the text" in result.stderr
    assert b"at offset 1000 of the output" in result.stderr
    assert (names(), read("a")) == (["a", "a.pmz"], TEXT[:1000] + TEXT[2000:])
    run("-t", "--salvage", "a.pmz", status=1, says="2000 bytes of text can be saved")
    run("-d", "--salvage", "a.pmz", status=1, says="already exists")


def test_the_start_of_a_cut_block_is_saved_as_unchecked():
    text = prose(30_000)
    result = run("-d", "--salvage", data=pack(text)[:-100], status=1, says="truncated")
    assert result.stderr.count(b"the file is damaged") == 1
    assert len(result.stdout) > 29_000 and text.startswith(result.stdout)
    assert f"unchecked: bytes 0 to {len(result.stdout) - 1} of the text".encode() in result.stderr


@pytest.mark.parametrize("offset", [0, 7])
def test_a_frame_after_a_damaged_header_is_saved(offset):
    frames = damaged(pack(), offset) + pack(b"second", "-1")
    assert output("-dcf", "--salvage", data=frames, status=1, says="damaged").endswith(b"second")


def test_junk_between_frames_is_an_error_that_loses_no_frame():
    frames = pack() + b"junk" + pack()
    assert output("-d", "--salvage", data=frames, status=1, says="trailing_data") == TEXT * 2


def test_a_sound_file_is_no_error_and_is_still_kept():
    run("-d", "--salvage", "--rm", write("a.pmz", pack() + bytes(5)))
    assert (names(), read("a")) == (["a", "a.pmz"], TEXT)


def test_with_nothing_to_save_no_output_is_made_or_replaced():
    write("a", b"old")
    run("-df", "--salvage", write("a.pmz"), status=1, says="no text was saved")
    run("-d", "--salvage", write("b.pmz", b""), status=1, says="no text was saved")
    assert (names(), read("a")) == (["a", "a.pmz", "b.pmz"], b"old")


def test_what_came_before_a_limit_or_a_read_error_is_kept():
    small, large = pack(TEXT, "-1"), pack(prose(100_000), "-7")
    limit = f"-M{listed(data=large)[0]['memory'] - 1}"
    run("-d", "--salvage", limit, "-o", "a", data=small + large, status=1, says="memory")
    assert read("a") == TEXT

    # Once its other end is closed, a terminal gives what it holds and then an I/O error.
    screen, device = os.openpty()
    frame = pack(b"text", "-1")
    assert b"\n" not in frame
    os.write(device, frame)
    os.close(device)
    run("-df", "--salvage", "-o", "b", stdin=screen, status=1, says="cannot read")
    os.close(screen)
    assert read("b") == b"text"
