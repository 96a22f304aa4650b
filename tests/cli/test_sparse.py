"""Runs of zeros come back as holes, and never as other bytes."""

import os
import resource

import pytest

from program import KIB, MIB, TEXT, names, pack, read, run, write

IMAGE = bytes(MIB) + TEXT + bytes(MIB + 1) + b"x" + bytes(MIB - 7)


@pytest.fixture(autouse=True)
def with_holes(in_empty_directory):
    os.truncate(write("probe", b""), MIB)
    if disk_used("probe") != 0:
        pytest.skip("this file system has no holes")
    os.remove("probe")


def disk_used(name):
    return os.stat(name).st_blocks * 512


@pytest.mark.parametrize("coding", ["-1", "-1 --block-size=3001", "-1 -F zip"])
def test_a_sparse_file_comes_back_sparse(coding):
    write("a", pack(IMAGE, *coding.split()))
    run("-dFauto", "a", "-o", "named")
    with open("redirected", "wb") as file:
        run("-dcFauto", "a", "a", stdout=file)
    assert (read("named"), read("redirected")) == (IMAGE, IMAGE * 2)
    assert max(disk_used("named"), disk_used("redirected")) < 256 * KIB


def test_no_sparse_seeks_over_nothing():
    run("-d", "--no-sparse", write("a.pmz", pack(IMAGE, "-1")))
    with open("a", "rb") as file:
        assert (file.read(), file.seek(0, os.SEEK_HOLE)) == (IMAGE, len(IMAGE))


def test_standard_output_that_already_holds_data():
    frame = pack(IMAGE, "-1")
    with open(write("appended", b"old"), "ab") as file:
        run("-d", data=frame, stdout=file)
    with open(write("overwritten", b"o" * 4 * MIB), "r+b") as file:
        run("-d", data=frame, stdout=file)
    with open("between", "wb", buffering=0) as file:
        file.write(b"before")
        run("-d", data=frame[:-1], stdout=file, status=1, says="truncated")
        file.write(b"after")
    assert read("appended") == b"old" + IMAGE
    assert read("overwritten") == IMAGE.ljust(4 * MIB, b"o")
    assert read("between") == b"before" + IMAGE + b"after"


def test_a_last_hole_that_does_not_fit_is_an_error():
    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (20 * KIB, 20 * KIB))

    write("a.pmz", pack(TEXT + bytes(MIB), "-1"))
    run("-d", "--rm", "a.pmz", preexec_fn=small_disk, status=1, says="File too large")
    assert names() == ["a.pmz"]
