"""Input that pauses, is padded, or goes on after a frame."""

import os
import select
import subprocess

import pytest

from program import (
    ENGINES, PATIENCE, TEXT, environment, listed, names, output, pack, read, run, started, unpack,
    write,
)


def send(process, data):
    process.stdin.write(data)
    process.stdin.flush()


def receive(process, is_enough, received=b""):
    """Reads the output while the input stays open and idle."""
    while not is_enough(received):
        assert select.select([process.stdout], [], [], PATIENCE)[0]
        piece = os.read(process.stdout.fileno(), 1 << 16)
        assert piece
        received += piece
    return received


def decodes_to(text):
    def check(start_of_frame):
        return output("-d", data=start_of_frame, status=1, says="truncated") == text

    return check


@pytest.mark.parametrize("flags", ["-T1", "-T3", "-T3 --flush-timeout=99999999999"])
def test_a_finished_block_is_written_while_the_input_is_idle(flags):
    with started(*flags.split(), "--block-size=1400", stdout=subprocess.PIPE) as process:
        send(process, TEXT)
        start = receive(process, decodes_to(TEXT[:2800]))
        frame = start + process.communicate()[0]
    assert frame == pack(TEXT, "--block-size=1400")
    with started(*flags.split(), "-d", stdout=subprocess.PIPE) as process:
        send(process, start)
        receive(process, lambda text: text == TEXT[:2800])


@pytest.mark.parametrize("threads", ["-T1", "-T3"])
def test_flush_timeout_writes_out_input_that_waits(threads):
    with started(threads, "--flush-timeout=1", stdout=subprocess.PIPE) as process:
        send(process, b"one\n")
        frame = receive(process, decodes_to(b"one\n"))
        send(process, b"two\n")
        frame = receive(process, decodes_to(b"one\ntwo\n"), frame)
        frame += process.communicate(b"three\n")[0]
    assert (unpack(frame), listed(data=frame)[0]["blocks"]) == (b"one\ntwo\nthree\n", 3)


def test_flush_timeout_changes_nothing_while_input_is_at_hand():
    for text in [b"", bytes(300_000)]:
        assert output("-1c", "--flush-timeout=1", write("a", text)) == pack(text, "-1")
    assert pack(TEXT, "--flush-timeout=1", "--flush-timeout=0", "--engine=reference") == pack()


@pytest.mark.parametrize("engine", ENGINES)
def test_single_stream_ignores_what_follows_and_keeps_the_source(engine):
    for rest in [b"", b"junk", b"\0", pack(b"second"), pack()[:7]]:
        assert unpack(pack() + rest, "--single-stream", engine) == TEXT
    run("-t", "--single-stream", engine, data=pack()[:-1], status=1, says="truncated")
    run("-d", "--single-stream", "--rm", engine, write("a.pmz", pack() + b"junk"))
    assert (names(), read("a")) == (["a", "a.pmz"], TEXT)


@pytest.mark.parametrize("engine", ENGINES)
def test_single_stream_leaves_the_rest_of_a_file_to_the_next_reader(engine):
    with open(write("a", pack() + pack(b"second") + b"rest"), "rb", buffering=0) as file:
        texts = [output("-d", "--single-stream", engine, stdin=file) for _ in range(2)]
        assert [*texts, file.read()] == [TEXT, b"second", b"rest"]


def test_single_stream_does_not_wait_for_the_end_of_a_pipe():
    with started("-t", "--single-stream") as process:
        send(process, pack())
        assert process.wait(PATIENCE) == 0


def test_zeros_may_pad_a_frame():
    frames = pack() + bytes(3) + pack(b"more") + bytes(70_000)
    for engine in ENGINES:
        assert unpack(frames, engine) == TEXT + b"more"
    run("-t", write("a.pmz", frames))
    for [file] in [listed("a.pmz"), listed(data=frames)]:
        assert (file["frames"], file["compressed_size"]) == (2, len(frames))
    for operation in ["-t", "-l"]:
        run(operation, data=frames + b"x", status=1, says="trailing_data")
        run(operation, data=bytes(4) + frames, status=1, says="not in the pmz format")


def test_what_tar_writes_to_a_fifo_opens():
    write("a")
    os.mkfifo("fifo")
    with subprocess.Popen(["tar", "-I", "pmzip", "-cf", "fifo", "a"], env=environment()):
        archive = read("fifo")
    assert archive.endswith(bytes(100))
    assert TEXT in unpack(archive)
