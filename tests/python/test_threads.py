"""The GIL, Ctrl-C, and objects that threads share."""

import concurrent.futures
import contextlib
import io
import os
import random
import signal
import subprocess
import sys
import threading
import time

import pytest

import pmzip
from pmzip import reference
from samples import FRAME, LINES, PATIENCE, SAMPLE, SMALL_BLOCKS, TEXT, fails_with

# Each call below would spend many seconds on this, and far longer in the reference.
NOISE = random.Random(1).randbytes(1 << 20) * 48


def write_file():
    with pmzip.open(io.BytesIO(), "wt", encoding="latin-1", preset=9) as file:
        file.write(NOISE.decode("latin-1"))


def read_file():
    with open("padded", "wb") as file:
        file.write(FRAME)
        file.truncate(32 << 30)  # a hole, which takes no room
    try:
        pmzip.open("padded").read()
    finally:
        os.remove("padded")


LONG_CALLS = {
    "compress": lambda: pmzip.compress(NOISE, preset=9),
    "threads": lambda: pmzip.compress(NOISE, preset=9, threads=2),
    "raw": lambda: pmzip.compress(NOISE, "raw", codec="blend"),
    "ppmdh": lambda: pmzip.compress(NOISE, "raw", codec="ppmdh"),
    "zip98": lambda: pmzip.compress(NOISE, "zip98"),
    "decode raw": lambda: pmzip.decompress(NOISE, "raw", codec="blend", size=len(NOISE)),
    "write": write_file,
    "read": read_file,
    "sample": lambda: pmzip.Dictionary(NOISE),
    "sample of a frame": lambda: pmzip.compress(TEXT, dictionary=NOISE, preset=9, block_size=1000,
                                                threads=2),
    "message": lambda: pmzip.Dictionary(SAMPLE).compress(NOISE),
    "reference frame": lambda: reference.compress(NOISE, preset=9, block_size=1 << 20),
    "reference raw": lambda: reference.decompress(NOISE, "raw", codec="blend", size=len(NOISE)),
    "reference sample": lambda: reference.Dictionary(NOISE[:1 << 22]).compress(b""),
}


@contextlib.contextmanager
def ctrl_c_from_another_thread():
    """It comes once the work has had some CPU time, and only if the work lets go of the GIL."""
    start, has_ended = time.process_time(), threading.Event()

    def press():
        while not has_ended.wait(0.01):
            if time.process_time() > start + 0.1:
                return signal.raise_signal(signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    thread = threading.Thread(target=press)
    thread.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            yield
    finally:
        has_ended.set()
        thread.join()
        signal.signal(signal.SIGINT, previous)
    # In CPU time, which a busy machine does not stretch.
    assert time.process_time() < start + 3


@pytest.mark.parametrize("call", LONG_CALLS)
def test_other_threads_run_and_ctrl_c_stops_the_work(call):
    with ctrl_c_from_another_thread():
        LONG_CALLS[call]()


def test_an_interrupted_compressor_does_not_pretend_to_go_on():
    compressor = pmzip.Compressor(preset=9)
    with ctrl_c_from_another_thread():
        compressor.compress(NOISE)
    with fails_with("cancelled"):
        compressor.flush()


def test_an_interrupted_read_can_be_repeated():
    class Interrupting(io.BytesIO):
        reads = 0

        def read(self, size):
            self.reads += 1
            if self.reads in (3, 15):
                raise KeyboardInterrupt
            return super().read(size)

    file = pmzip.open(Interrupting(FRAME), threads=2)
    for _ in range(2):
        with pytest.raises(KeyboardInterrupt):
            file.read()
    assert file.read() == TEXT


def in_threads(work, items):
    with concurrent.futures.ThreadPoolExecutor(4) as pool:
        return list(pool.map(work, items))


def test_threads_share_a_file():
    with pmzip.open("a", "w", **SMALL_BLOCKS) as file:
        in_threads(file.write, LINES * 5)
    with pmzip.open("a") as file:
        assert sorted(in_threads(lambda _: file.readline(), LINES * 5)) == sorted(LINES * 5)


def test_threads_share_incremental_objects():
    compressor = pmzip.Compressor(codec="lzw", block_size=1 << 20)
    assert not any(in_threads(compressor.compress, [TEXT] * 100))
    decompressor = pmzip.Decompressor()
    decompressor.decompress(compressor.flush(), 0)
    assert in_threads(lambda _: decompressor.decompress(b"", len(TEXT)), range(100)) == [TEXT] * 100


def test_threads_share_a_dictionary():
    dictionary = pmzip.Dictionary(SAMPLE)
    messages = in_threads(dictionary.compress, LINES)
    assert messages == [dictionary.compress(line) for line in LINES]
    assert in_threads(dictionary.decompress, messages) == LINES


def test_python_exits_while_daemon_threads_work():
    script = """if True:
        import os, threading, time, pmzip
        class Slow:
            def __del__(self, sleep=time.sleep):
                sleep(0.2)  # so that the threads ask for the GIL while Python is ending
        def work(call):
            while True:
                call()
        for call in (lambda: pmzip.compress(b"short", preset=1),
                     lambda: pmzip.reference.steps(b"short", "lzw")):
            threading.Thread(target=work, args=[call], daemon=True).start()
        time.sleep(0.05)
        os.slow = Slow()
    """
    result = subprocess.run([sys.executable, "-Bc", script], capture_output=True, timeout=PATIENCE)
    assert (result.returncode, result.stderr) == (0, b"")
