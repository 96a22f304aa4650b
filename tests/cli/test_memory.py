"""Memory is bounded by the settings, and by --memlimit."""

import os
import re
import resource
import subprocess
from pathlib import Path

import pytest

from program import (
    ENGINES, KIB, MIB, PATIENCE, TEXT, listed, names, needs_plain_build, output, pack, prose, run,
    started, write,
)


def limits(*arguments, **options):
    """The machine's memory, and the limits for compression and decompression."""
    page = output("--info-memory", *arguments, **options).decode()
    return [int(number or 0) for number in re.findall(r"\((\d+) bytes\)|none", page)]


def peak_memory(*arguments):
    """A FIFO as the last file holds the program until its peak has been read."""
    os.mkfifo("last")
    with started(*arguments, "last", stdout=subprocess.DEVNULL) as process:
        with open("last", "wb"):
            status = Path(f"/proc/{process.pid}/status").read_text()
        messages = process.communicate()[1]
    assert re.fullmatch(b"(pmzip: last: the file is empty.*\n)?", messages)
    os.remove("last")
    return int(re.search(r"VmHWM:\s*(\d+) kB", status)[1]) * KIB


@needs_plain_build
def test_memory_does_not_follow_the_input_or_its_ratio():
    os.truncate(write("zeros"), 96 * MIB)
    assert peak_memory("-c", "-1", "-T2", "--block-size=1MiB", "zeros") < 40 * MIB
    write("zeros.pmz", pack(bytes(MIB), "-1") * 96)
    assert peak_memory("-dc", "-T2", "zeros.pmz") < 40 * MIB


@needs_plain_build
def test_the_limit_holds_at_any_number_of_threads():
    os.truncate(write("zeros"), 64 * MIB)
    coding = ["-m", "ppmii:order=2,memory=1", "--block-size=4MiB"]
    assert peak_memory("-c", *coding, "-T16", "-M30MiB", "zeros") < 30 * MIB


def amount_needed(*arguments, **options):
    result = run(*arguments, "-M10KiB", status=1, says="the limit is 10KiB (--memlimit", **options)
    return re.search(r"(\w+) of memory is needed", result.stderr.decode())[1]


@pytest.mark.parametrize("engine", ENGINES)
def test_a_refusal_names_an_amount_that_is_enough(engine):
    write("a", prose(20 * KIB))
    enough = amount_needed(engine, "--rm", "a")
    assert names() == ["a"]
    run(engine, "--rm", "-M", enough, "a")
    enough = amount_needed(engine, "-d", "--rm", "a.pmz")
    assert names() == ["a.pmz"]
    run(engine, "-d", "-M", enough, "a.pmz")


def test_the_amount_named_for_a_pipe_is_enough_for_whole_blocks():
    text, coding = bytes(3 * MIB), ["-1", "--block-size=2MiB"]
    run(*coding, "-M", amount_needed(*coding, data=text), data=text)


def test_the_listed_memory_is_what_decoding_asks_for():
    memory = listed(write("a.pmz", pack()))[0]["memory"]
    run("-t", f"--memlimit={memory}", "a.pmz")
    run("-t", f"--memlimit={memory - 1}", "a.pmz", status=1, says="of memory is needed")
    run("-l", "--memlimit=1", "a.pmz")


def test_a_frame_is_refused_from_its_header_alone():
    frame = pack()
    with started("-t", "-M1KiB") as process:
        process.stdin.write(frame[: listed("-v", data=frame)[0]["block_list"][0]["offset"]])
        process.stdin.flush()
        assert process.wait(PATIENCE) == 1
        assert b"of memory is needed" in process.stderr.read()


def test_zip98_keeps_to_the_limit():
    stream = pack(TEXT, "--format=zip98")
    run("--format=zip98", "-M9MiB", data=TEXT, status=1, says="200MiB of memory is needed")
    run("--format=zip98", "-M9MiB", "-d", data=stream, status=1, says="memory")


def test_ways_to_give_a_limit():
    machine, *defaults = limits()
    assert defaults == [machine // 2] * 2
    assert limits("-M25%")[1:] == [machine // 4] * 2
    assert limits("--memory=max")[1:] == limits("-M0")[1:] == [0, 0]
    assert limits("-M3g", "--memlimit-compress=1000")[1:] == [1000, 3072 * MIB]
    assert limits("--memlimit-decompress=2MiB")[1:] == [machine // 2, 2 * MIB]
    assert limits("-M3MiB", "--memlimit-mt-decompress=2MiB")[1:] == [3 * MIB, 2 * MIB]


@pytest.mark.parametrize(
    "groups, files",
    [("0::/a/b", {"a/b/memory.max": "max", "a/memory.max": 64 * MIB, "memory.max": 99 * MIB}),
     ("0::/", {"memory.max": 64 * MIB}),
     ("5:cpu:/\n4:memory:/a\n0::/", {"memory/a/memory.limit_in_bytes": 64 * MIB})],
)
def test_a_control_group_counts_as_the_machine(groups, files):
    write("proc/self/cgroup", f"{groups}\n".encode())
    for name, value in files.items():
        write(f"sys/fs/cgroup/{name}", f"{value}\n".encode())
    faults = {"root": os.getcwd()}
    assert limits(faults=faults) == [64 * MIB, 32 * MIB, 32 * MIB]
    os.truncate(write("a"), 64 * MIB)
    run("--block-size=64MiB", "a", faults=faults, status=1, says="the limit is 64MiB")


def test_with_no_limit_given_work_that_fits_is_done():
    frame = pack(prose(100 * KIB))
    memory = listed(data=frame)[0]["memory"]
    write("proc/self/cgroup", b"0::/\n")
    write("sys/fs/cgroup/memory.max", f"{memory}\n".encode())
    faults = {"root": os.getcwd()}
    run("-t", data=frame, faults=faults)
    run("-t", "--memlimit-mt-decompress=1", data=frame, faults=faults)
    run("-t", "-M99%", data=frame, faults=faults, status=1, says="of memory is needed")
    for kind in ["zip98", "zip"]:
        stream = output("-F", kind, "-m", "ppmii:memory=256", data=TEXT, faults=faults)
        assert output("-dF", kind, data=stream, faults=faults) == TEXT


@needs_plain_build
@pytest.mark.parametrize("threads", ["-T1", "-T4"])
@pytest.mark.parametrize("stack", [8 * MIB, 1024 * MIB])
def test_work_that_fits_under_ulimit_is_done(threads, stack):
    def little_memory():
        hard = resource.getrlimit(resource.RLIMIT_STACK)[1]
        resource.setrlimit(resource.RLIMIT_STACK, (stack if hard < 0 else min(stack, hard), hard))
        resource.setrlimit(resource.RLIMIT_AS, (160 * MIB, 160 * MIB))

    text = b"one more line of text\n" * 100_000
    frame = output(threads, "--block-size=1MiB", data=text, preexec_fn=little_memory)
    assert output(threads, "-d", data=frame, preexec_fn=little_memory) == text


@needs_plain_build
def test_running_out_of_memory_loses_nothing():
    def little_memory():
        resource.setrlimit(resource.RLIMIT_AS, (128 * MIB, 128 * MIB))

    assert limits(preexec_fn=little_memory)[0] == 128 * MIB
    os.truncate(write("a"), 512 * MIB)
    run("-Mmax", "--block-size=1GiB", "--rm", "a", preexec_fn=little_memory, status=1,
        says="memory")
    assert names() == ["a"]


def test_a_limit_that_a_level_once_fitted_in_gives_its_old_codec():
    assert listed(data=pack(TEXT, "-2", "-M", "100MiB"))[0]["codec"].startswith("lzw-pm:")
    assert listed(data=pack(TEXT, "-2", "-M", "300MiB"))[0]["codec"].startswith("phrase:")
