"""--range gives a part of the text, and decodes no more than that needs."""

import pytest

from program import TEXT, listed, names, output, pack, read, run, write

FRAMES = pack(TEXT, "-1", "--block-size=1000") + bytes(5) + pack(TEXT, "-2")
WHOLE = TEXT * 2


@pytest.mark.parametrize(
    "typed, part",
    [("1K:2K", WHOLE[1024:2048]), (":10", WHOLE[:10]), ("2990+20", WHOLE[2990:3010]),
     ("999:", WHOLE[999:]), ("5990:1G", WHOLE[5990:]), ("6000:", b""), ("0:0", b"")],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_range_from_a_file_and_from_a_pipe(typed, part):
    assert output("-dc", f"--range={typed}", write("a.pmz", FRAMES)) == part
    assert output("-d", "-T3", "--range", typed, data=FRAMES) == part


def test_the_last_bytes_need_a_file():
    assert output("-dc", "--range=-3001", write("a.pmz", FRAMES)) == WHOLE[-3001:]
    assert output("-dc", "--range=-1G", "a.pmz") == WHOLE
    run("-d", "--range=-1", data=FRAMES, status=1, says="a pipe cannot go back")


def test_other_blocks_are_not_decoded():
    frames = bytearray(FRAMES)
    frames[listed("-v", data=FRAMES)[0]["block_list"][0]["offset"] + 9] ^= 0x55
    write("a.pmz", frames[:-50])
    assert output("-dc", "--range=1000:3000", "a.pmz") == TEXT[1000:]
    run("-t", "--range=999:3000", "a.pmz", status=1, says="damaged in block 1")
    run("-t", "--range=1000:3001", "a.pmz", status=1, says="truncated")


def test_the_source_stays_and_a_failure_leaves_no_output():
    run("-d", "--rm", "--range=:5", "-o", "part", write("a.pmz", FRAMES))
    run("-d", "--range=6001:", "-o", "b", "a.pmz", status=1, says="the text has only 6000 bytes")
    run("-d", "--range=:5", "-M1K", "-o", "b", "a.pmz", status=1, says="--memlimit raises it")
    assert (names(), read("part")) == (["a.pmz", "part"], TEXT[:5])


def test_other_data_is_refused():
    run("-dcf", "--range=0:0", data=TEXT, status=1, says="not in the pmz format")
    run("-dcFauto", "--range=:5", data=pack(TEXT, "-F7z"), status=1, says="--range needs pmz")


@pytest.mark.parametrize(
    "arguments, cause",
    [("-dc --range=5", "is not a range"), ("-dc --range=-5:", "is not a range"),
     ("-dc --range=5:4", "ends before it starts"), ("-dc --range=5+", "is not a size"),
     ("-c --range=:5", "goes with -d or -t"), ("-d --range=:5", "give -c or -o"),
     ("-dc -Fzip98 --range=:5", "needs the pmz format"), ("-t --salvage --range=:5", "neither")],
)
def test_a_mistake_is_explained(arguments, cause):
    run(*arguments.split(), write("a.pmz", FRAMES), status=1, says=cause)
    assert names() == ["a.pmz"]
