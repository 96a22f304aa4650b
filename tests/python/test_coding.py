"""One call, pieces, buffers and errors."""

import array
import copy
import lzma
import mmap
import pickle
import random
import subprocess
import tracemalloc

import pytest

import pmzip
from samples import FRAME, SAMPLE, SMALL_BLOCKS, TEXT, build_folder, damaged, fails_with


@pytest.mark.parametrize(
    "flags, options",
    [("", {}), ("-9", {"preset": 9 | pmzip.PRESET_EXTREME}), ("-0", {"preset": 0}),
     ("-m lzw --block-size=1000", SMALL_BLOCKS | {"threads": 3, "check": pmzip.CHECK_CRC32}),
     ("-F zip98", {"format": pmzip.FORMAT_ZIP98}),
     ("-F raw -m ppmdh", {"format": pmzip.FORMAT_RAW, "codec": "ppmdh"}),
     ("-F raw -m lz77", {"format": pmzip.FORMAT_RAW, "codec": "lz77"})],
)
def test_the_bytes_are_those_of_the_program(flags, options):
    expected = subprocess.check_output([build_folder() / "bin/pmzip", *flags.split()], input=TEXT)
    assert pmzip.compress(TEXT, **options) == expected
    compressor = pmzip.Compressor(**options)
    pieces = [compressor.compress(TEXT[start:start + 700]) for start in range(0, len(TEXT), 700)]
    assert b"".join(pieces) + compressor.flush() == expected
    format = options.get("format", pmzip.FORMAT_AUTO)
    reading = {"codec": options["codec"], "size": len(TEXT)} if format == pmzip.FORMAT_RAW else {}
    assert pmzip.decompress(expected, format, max_size=len(TEXT), **reading) == TEXT
    with fails_with("too_large"):
        pmzip.decompress(expected, format, max_size=len(TEXT) - 1, **reading)
    with fails_with("memory_limit"):
        pmzip.decompress(expected, format, 1000, **reading)
    with fails_with("memory_limit"):
        pmzip.compress(TEXT, memlimit=1000, **options)


def test_frames_are_joined_and_junk_is_not_ignored():
    assert pmzip.decompress(FRAME + bytes(3) + pmzip.compress(b"") + FRAME, threads=0) == TEXT * 2
    for name, data in [("trailing_data", FRAME + b"junk"), ("truncated", FRAME[:-1]),
                       ("truncated", b""), ("not_pmz", TEXT)]:
        with fails_with(name):
            pmzip.decompress(data)


@pytest.mark.parametrize("threads", [1, 2])
def test_output_grows_past_its_first_buffers(threads):
    text = random.Random(1).randbytes(700_000)
    compressor = pmzip.Compressor(codec="lzw", block_size=100_000, threads=threads)
    frame = compressor.compress(text) + compressor.flush()
    assert pmzip.decompress(frame, threads=threads) == text
    assert pmzip.Decompressor(threads=threads).decompress(frame) == text


@pytest.mark.parametrize("module", [lzma, pmzip])
@pytest.mark.parametrize("seed", range(8))
def test_a_decompressor_keeps_the_promises_of_lzma(module, seed):
    chance = random.Random(seed)
    packed = (FRAME if module is pmzip else lzma.compress(TEXT, preset=0)) + b"\0after"
    decompressor = module.LZMADecompressor(**({"threads": 2} if module is pmzip and seed % 2
                                              else {}))
    text, given = b"", 0
    while not decompressor.eof:
        assert decompressor.unused_data == b""
        assert given < len(packed) or not decompressor.needs_input
        wants_data = decompressor.needs_input or chance.random() < 0.3
        piece = bytearray(packed[given:given + chance.choice([1, 30, 900]) * wants_data])
        given += len(piece)
        max_length = chance.choice([-1, 0, 1, 100, 1000])
        output = decompressor.decompress(piece, max_length)
        piece.clear()  # which fails if the buffer is still held
        assert max_length < 0 or len(output) <= max_length
        assert len(output) == max_length or decompressor.needs_input or decompressor.eof
        text += output
    assert text == TEXT
    assert decompressor.unused_data + packed[given:] == b"\0after"
    assert not decompressor.needs_input
    with pytest.raises(EOFError):
        decompressor.decompress(b"")


def test_the_end_is_seen_with_the_last_byte_of_text():
    decompressor = pmzip.Decompressor()
    assert decompressor.decompress(FRAME, len(TEXT) - 1) == TEXT[:-1]
    assert (decompressor.eof, decompressor.needs_input) == (False, False)
    assert (decompressor.decompress(b"", 1), decompressor.eof) == (TEXT[-1:], True)


def test_a_failed_decompressor_repeats_its_error():
    decompressor = pmzip.Decompressor()
    for data in (FRAME[:-1] + b"?", b""):
        with fails_with("bad_block"):
            decompressor.decompress(data)


def test_ending_a_block_gives_a_reader_all_the_text():
    compressor, decompressor = pmzip.Compressor(threads=2), pmzip.Decompressor(threads=2)
    for word in (b"one", b"", b"two"):
        assert decompressor.decompress(compressor.compress(word) + compressor.end_block()) == word
    assert (decompressor.decompress(compressor.flush()), decompressor.eof) == (b"", True)
    for call in (compressor.flush, lambda: compressor.compress(b"")):
        with pytest.raises(ValueError, match="flushed"):
            call()


def test_any_buffer_is_taken():
    grid = memoryview(TEXT[:600]).cast("I", [10, 15])
    for buffer in [bytearray(TEXT), array.array("d", range(9)), grid, grid[::2], grid[:0],
                   memoryview(TEXT)[::-3], mmap.mmap(-1, 100), pickle.PickleBuffer(TEXT)]:
        assert pmzip.decompress(bytearray(pmzip.compress(buffer, preset=1))) == bytes(buffer)
    compressor = pmzip.Compressor()
    for other in ["text", None, 5, [1]]:
        with pytest.raises(TypeError):
            compressor.compress(other)
    assert compressor.flush() == pmzip.compress(b"")


@pytest.mark.parametrize(
    "call", [pmzip.decompress, pmzip.reference.decompress, pmzip.Decompressor().decompress,
             lambda data: pmzip.compress(data, memlimit=1),
             lambda data: pmzip.open("a", "w", block_size=9, memlimit=1).write(data)])
def test_an_exception_does_not_keep_a_buffer_from_closing(call):
    with pytest.raises(pmzip.Error), mmap.mmap(-1, 100) as buffer:
        call(buffer)


def test_python_makes_no_copy_of_input_or_output():
    text = bytearray(2 << 20)
    tracemalloc.start()
    try:
        frame = pmzip.compress(text, codec="ppmii")
        pmzip.compress(text, pmzip.FORMAT_RAW, codec="ppmii")
        assert tracemalloc.get_traced_memory()[1] < len(text) / 4
        assert pmzip.decompress(frame) == text
        assert len(text) < tracemalloc.get_traced_memory()[1] < len(text) * 1.6
    finally:
        tracemalloc.stop()


def test_the_exception_tells_the_place_and_pickles():
    with pytest.raises(pmzip.Error, match="damaged in block 1") as caught:
        pmzip.decompress(damaged(FRAME, 100))
    error = caught.value
    assert f"at offset {error.offset}:" in str(error)
    again = pickle.loads(pickle.dumps(error))
    assert (type(again), again.args, vars(again)) == (pmzip.Error, error.args, vars(error))
    for coder in (pmzip.Compressor(), pmzip.Decompressor()):
        with pytest.raises(TypeError):
            copy.copy(coder)


@pytest.mark.parametrize(
    "options, kind, words",
    [({"preset": 10}, pmzip.Error, "from 0 to 9"), ({"preset": "9"}, TypeError, "integer"),
     ({"codec": "zip"}, pmzip.Error, "the codecs are"), ({"codec": 3}, TypeError, "is a str"),
     ({"codec": "lzw\0\udc80"}, pmzip.Error, "the codecs are"),
     ({"codec": "lzw", "preset": 1}, ValueError, "not both"), ({"format": 9}, ValueError, "not 9"),
     ({"format": "raw"}, ValueError, "needs a codec"), ({"threads": -1}, ValueError, "negative"),
     ({"format": "zip98", "codec": "lzw"}, pmzip.Error, "only ppmii"),
     ({"format": "zip98", "dictionary": SAMPLE}, ValueError, "only FORMAT_PMZ"),
     ({"block_size": 0}, pmzip.Error, "block size"), ({"block_size": 1 << 70}, pmzip.Error, "1GiB"),
     ({"filters": [{}]}, ValueError, "give a codec"),
     ({"check": pmzip.CHECK_SHA256}, pmzip.Error, "XXH3")],
)
def test_a_bad_argument_is_refused_at_once(options, kind, words):
    with pytest.raises(kind, match=words):
        pmzip.Compressor(**options)


def test_a_raw_stream_needs_its_codec_and_size():
    for options in [{"format": "raw", "size": 1}, {"format": "raw", "codec": "lzw"}, {"size": 1}]:
        with pytest.raises(ValueError, match="codec"):
            pmzip.decompress(FRAME, **options)
    with pytest.raises(ValueError, match="use decompress"):
        pmzip.Decompressor(pmzip.FORMAT_RAW)
