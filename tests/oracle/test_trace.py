import json

import pytest

from running import CODECS, PROSE, oracle, pmzip


def trace(arguments, stdin, status=0):
    out = oracle("trace", "--json", *arguments.split(), "-", stdin=stdin, status=status).out
    return [json.loads(line) for line in out.splitlines()]


def assert_tiles(steps, text, stream):
    """Each step starts where the last one ended, in the text and, but for padding, the stream."""
    assert b"".join(bytes.fromhex(step["text"]) for step in steps) == text
    offset = position = 0
    for step in steps:
        assert step["offset"] == offset
        assert -1e-5 < step["position"] - position < 8
        offset += step["length"]
        position = step["position"] + step["bits"]
    assert 8 * len(stream) - 8 < round(position) <= 8 * len(stream)


def test_a_step_of_the_example_in_the_lz77_spec():
    assert trace("-m lz77-pm:threshold1=1", b"aha haha")[-1] == {
        "offset": 6, "length": 2, "position": 54, "order": 1, "context": b"a".hex(),
        "choice": "match", "text": b"ha".hex(), "bits": 5, "source": "order1",
        "section": "lz77 4.2", "fields": {"index": 0, "positions": 2, "from": 1},
    }


def test_text_is_aligned_and_escaped():
    lines = oracle("trace", "-m", "lz77", "-", stdin=b'\x1b"\xff\n' * 3).out.splitlines()
    assert {line.index("lz77 4.") for line in lines[1:-2]} == {lines[0].index("section")}
    assert r'"\x1b\"\xff\n\x1b\"\xff\n"' in lines[-3]
    assert lines[-1] == "12 bytes of text in 50 bits; the stream has 7 bytes."


@pytest.mark.parametrize("codec", CODECS)
def test_decoding_repeats_the_steps_of_encoding(codec):
    stream = pmzip(f"--format=raw -m {codec}", PROSE)
    steps = trace(f"-m {codec}", PROSE)
    assert_tiles(steps, PROSE, stream)
    assert trace(f"-d -m {codec} --size {len(PROSE)}", stream) == steps


def test_zip98():
    stream = pmzip("--format=zip98 -m ppmii:order=4", PROSE)
    steps = trace("-d --format zip98", stream)
    assert_tiles(steps, PROSE, stream)
    assert trace("--format zip98 -m ppmii:order=4", PROSE) == steps
    assert trace("-d --format zip98", stream[:-9], status=1)[-1]["error"] == "truncated"


def test_frames_with_coded_and_stored_blocks():
    stream = pmzip("-m ppmc --block-size 600", PROSE) + pmzip("-m lzw", b"xyz")
    steps = trace("-d", stream)
    assert_tiles(steps, PROSE + b"xyz", stream)
    assert [step["choice"] for step in steps if step["section"].startswith("frame")] == [
        "header", "block", "block", "end", "header", "block", "stored", "end"]


def test_a_fault_ends_the_trace_and_names_its_rule():
    whole = trace("-m lz77", PROSE)
    cut = pmzip("--format=raw -m lz77", PROSE)[:100]
    *steps, fault = trace(f"-d -m lz77 --size {len(PROSE)}", cut, status=1)
    assert steps == [step for step in whole if step["position"] + step["bits"] <= 800]
    assert (fault["error"], fault["section"]) == ("truncated", "primitives 2.2")
    assert fault["offset"] == whole[len(steps)]["offset"]


def test_a_fault_in_a_frame():
    stream = pmzip("-m lzw", b"xyz").replace(b"xyz", b"xyy")
    out = oracle("trace", "-d", "-", stdin=stream, status=1).out
    assert "bad_checksum" in out and "spec/frame.md section 3.2" in out
    assert trace("-d", PROSE, status=1)[0]["error"] == "not_pmz"


def test_a_part_of_the_text():
    steps = trace("-m lz77 --from 5 --length 2", b"abababcabc")
    assert [(step["offset"], step["choice"]) for step in steps] == [
        (2, "match"), (6, "escape"), (6, "literal")]
