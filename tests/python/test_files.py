"""open() and PmzipFile."""

import errno
import io
import lzma
import os
import pickle
import random
import tarfile
from pathlib import Path

import pytest

import pmzip
from samples import FRAME, LINES, SMALL_BLOCKS, TEXT, damaged, fails_with


class Pipe(io.RawIOBase):
    """It cannot seek, and moves only a few bytes at a time."""

    def __init__(self, data=b""):
        self.data = io.BytesIO(data)

    def readinto(self, buffer):
        return self.data.readinto(memoryview(buffer)[:7])

    def write(self, data):
        return self.data.write(data[:7])


def outcome(file, method, *arguments):
    try:
        return getattr(file, method)(*arguments)
    except (ValueError, TypeError, OSError) as error:
        return type(error)


@pytest.mark.parametrize("threads", [1, 3])
def test_reading_and_seeking_give_what_lzma_gives(threads):
    chance = random.Random(threads)
    source = io.BytesIO(b"head" + FRAME + bytes(9) + pmzip.compress(TEXT, preset=2))
    source.seek(4)
    ours = pmzip.open(source, threads=threads)
    theirs = lzma.open(io.BytesIO(lzma.compress(TEXT * 2, preset=0)))
    for _ in range(400):
        call = chance.choice([
            ("read", chance.randrange(2500)), ("readline",), ("readline", 5), ("tell",),
            ("seek", chance.randrange(-50, 10_000)), ("seek", chance.randint(-2000, 2000), 1),
            ("seek", -chance.randrange(3000), 2), ("read", None), ("readlines", 200),
            ("readinto", bytearray(1500))])
        assert outcome(ours, *call) == outcome(theirs, *call), call
    ours.seek(995)
    assert ours.peek()[:5] == ours.read1(5) == TEXT[995:1000]


@pytest.mark.parametrize("mode", ["rb", "wb"])
@pytest.mark.parametrize("is_closed", [False, True])
def test_misuse_is_met_as_lzma_meets_it(mode, is_closed):
    files = [module.open(io.BytesIO(module.compress(b"a", preset=0)), mode)
             for module in (pmzip, lzma)]
    for call in [("close",)] * is_closed + [
            ("readable",), ("writable",), ("seekable",), ("fileno",), ("peek",), ("read", "1"),
            ("read1",), ("readline",), ("write", b"ab"), ("tell",), ("seek", 0), ("seek", 0, 7),
            ("truncate",), ("close",), ("close",)]:
        assert outcome(files[0], *call) == outcome(files[1], *call), call


def test_seeking_decodes_only_the_blocks_that_are_read():
    file = pmzip.open(io.BytesIO(damaged(damaged(FRAME, 100), len(FRAME) - 30)))
    last_block = len(TEXT) // 1000 * 1000
    assert file.seek(0, io.SEEK_END) == len(TEXT)
    file.seek(1000)
    assert file.read(last_block - 1000) == TEXT[1000:last_block]
    with pytest.raises(pmzip.Error, match=f"in block {last_block // 1000 + 1}"):
        file.read(1)
    file.seek(1500)
    assert file.read(10) == TEXT[1500:1510]


def test_the_modes_of_writing():
    for name, mode in [("a", "x"), (b"a", "ab"), (Path("a"), "a")]:
        with pmzip.open(name, mode, **SMALL_BLOCKS) as file:
            assert file.write(TEXT) == file.tell() == len(TEXT)
            assert os.fsdecode(file.name) == "a"
    assert Path("a").read_bytes() == FRAME * 3
    with pytest.raises(FileExistsError):
        pmzip.open("a", "xt")
    assert list(pmzip.open("a")) == LINES[:100] * 3
    pmzip.open("a", "w").close()
    assert pmzip.open("a").read() == b""


def test_text_modes():
    for mode in ("wt", "at"):
        with pmzip.open("a", mode, encoding="latin-1", errors="replace", newline="\r\n") as file:
            file.write("é\n€\n")
    assert pmzip.open("a").read() == b"\xe9\r\n?\r\n" * 2
    with pmzip.open("a", "rt", encoding="latin-1") as file:
        assert file.readline() == "é\n"
        place = file.tell()
        assert file.read() == "?\né\n?\n"
        file.seek(place)
        assert file.readline() == "?\n"


@pytest.mark.parametrize(
    "mode, options",
    [("w", {"preset": 11}), ("w", {"codec": "zip"}), ("wt", {"encoding": "none"}), ("wbt", {}),
     ("wt", {"newline": "x"}), ("w", {"encoding": "utf-8"}), ("w+", {}), ("w", {"max_size": 1}),
     ("a", {"format": "zip98"}), ("r", {"preset": 1}), ("r", {"threads": -1}), ("", {})],
)
def test_a_bad_argument_leaves_the_file_alone(mode, options):
    Path("a").write_bytes(FRAME)
    with pytest.raises((ValueError, LookupError, pmzip.Error)):
        pmzip.open("a", mode, **options)
    assert Path("a").read_bytes() == FRAME


def test_a_pipe_is_written_and_read_and_left_open():
    pipe = Pipe()
    with pmzip.open(pipe, "w", **SMALL_BLOCKS) as file:
        file.writelines(LINES[:100])
    assert (pipe.closed, pipe.data.getvalue()) == (False, FRAME)
    file = pmzip.open(Pipe(FRAME + bytes(20) + FRAME + b"junk"), threads=2)
    assert not file.seekable()
    assert outcome(file, "seek", 0) is io.UnsupportedOperation
    assert file.read(2 * len(TEXT)) == TEXT * 2
    for _ in range(2):
        with fails_with("trailing_data"):
            file.read()


def test_an_ended_block_crosses_a_real_pipe_at_once():
    read_end, write_end = os.pipe()
    # If the reader asks for a byte too many, it fails rather than hangs.
    os.set_blocking(read_end, False)
    with open(read_end, "rb") as source, open(write_end, "wb") as sink:
        with pmzip.open(sink, "w") as writer, pmzip.open(source) as reader:
            for line in LINES[:2]:
                writer.write(line)
                writer.end_block()
                assert reader.readline() == line


def test_a_cut_file_is_both_kinds_of_error():
    file = pmzip.open(io.BytesIO(FRAME[:-20]))
    assert file.read(1000) == TEXT[:1000]
    with fails_with("truncated") as caught:
        file.read()
    again = pickle.loads(pickle.dumps(caught.value))
    assert isinstance(again, EOFError) and again.offset == caught.value.offset > 0


def test_limits_hold_for_a_file():
    for name, limit in [("too_large", {"max_size": 1500}), ("memory_limit", {"memlimit": 1000})]:
        with fails_with(name):
            pmzip.open(io.BytesIO(FRAME), **limit).read()


def test_a_failure_of_the_underlying_file_comes_through():
    class Faulty(io.BytesIO):
        def read(self, data):
            raise OSError(errno.EIO, "broken")

        write = read

    with pytest.raises(OSError, match="broken"):
        pmzip.open(Faulty()).read()
    with pytest.raises(TypeError, match="binary mode"):
        pmzip.open(io.StringIO("text")).read()
    with pytest.raises(OSError, match="broken"):
        with pmzip.open(Faulty(), "w", **SMALL_BLOCKS) as file:
            file.write(TEXT)
    # Output was lost, so the file must not be closed as if it were whole.
    file = pmzip.open(Faulty(), "w", **SMALL_BLOCKS)
    assert outcome(file, "write", TEXT) is OSError
    with fails_with("cancelled"):
        file.close()
    assert file.closed


def test_a_bare_stream_in_a_file():
    with pmzip.open("a", "w", format=pmzip.FORMAT_RAW, codec="lzw") as file:
        file.write(TEXT)
        assert outcome(file, "end_block") is ValueError
    assert pmzip.open("a", format=pmzip.FORMAT_RAW, codec="lzw", size=len(TEXT)).read() == TEXT


def test_tarfile_works_on_top():
    Path("member").write_bytes(TEXT)
    with pmzip.open("a", "w", **SMALL_BLOCKS) as file, tarfile.open(fileobj=file, mode="w") as tar:
        tar.add("member")
    with pmzip.open("a") as file, tarfile.open(fileobj=file) as tar:
        assert tar.extractfile("member").read() == TEXT
