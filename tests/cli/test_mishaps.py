"""Signals, full disks and other mishaps half-way lose nothing and leave nothing."""

import os
import resource
import signal
import subprocess

import pytest

from program import (
    KIB, MIB, PATIENCE, TEXT, names, noise, pack, prose, read, run, started, unpack, wait_until,
    write,
)

FILE_SYSTEMS = {
    "local": {},
    "no-tmpfile": {"no_tmpfile": 1},
    "like-nfs": {"no_tmpfile": 1, "no_noreplace": 1},
}
on_each_file_system = pytest.mark.parametrize("faults", FILE_SYSTEMS.values(), ids=FILE_SYSTEMS)
SMALL_BLOCKS = ["-1", "-T1", "--block-size=1000"]


def wait_for_output(process):
    def has_written():
        assert process.poll() is None
        try:
            opened = [entry.path for entry in os.scandir(f"/proc/{process.pid}/fd")]
            return any(
                os.stat(path).st_size > 0
                for path in opened
                if os.readlink(path).endswith(("(deleted)", ".part"))
                and os.readlink(path).startswith(os.getcwd())
            )
        except FileNotFoundError:
            return False

    wait_until(has_written)


def stall_half_way(process):
    """Gives some input, and waits for output. More input may follow, so the work cannot end."""
    process.stdin.write(TEXT)
    process.stdin.flush()
    wait_for_output(process)


def default_signals():
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    signal.signal(signal.SIGHUP, signal.SIG_DFL)


@on_each_file_system
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_a_signal_keeps_the_source_and_the_old_output(number, faults):
    os.truncate(write("a"), 256 * 1024 * MIB)
    write("a.pmz", b"old")
    arguments = ["-1", "-T2", "--block-size=64KiB", "--rm", "-f", "a"]
    with started(*arguments, faults=faults, preexec_fn=default_signals) as process:
        wait_for_output(process)
        process.send_signal(number)
        assert process.wait(PATIENCE) == -number
    assert (names(), read("a.pmz")) == (["a", "a.pmz"], b"old")
    os.remove("a")


def test_even_sigkill_leaves_nothing():
    try:
        os.close(os.open(".", os.O_TMPFILE | os.O_WRONLY))
    except OSError:
        pytest.skip("this file system has no files without a name")
    with started(*SMALL_BLOCKS, "-o", "a.pmz") as process:
        stall_half_way(process)
        assert names() == []
    assert names() == []


def test_an_ignored_signal_stays_ignored_and_usr1_reports():
    def nohup():
        signal.signal(signal.SIGHUP, signal.SIG_IGN)

    with started(*SMALL_BLOCKS, "-o", "a.pmz", preexec_fn=nohup) as process:
        stall_half_way(process)
        process.send_signal(signal.SIGHUP)
        process.send_signal(signal.SIGUSR1)
        assert b"pmzip: (stdin): " in process.communicate(b"end")[1]
        assert process.returncode == 0
    assert unpack(read("a.pmz")) == TEXT + b"end"


@on_each_file_system
def test_an_output_that_appears_meanwhile_is_not_replaced(faults):
    with started(*SMALL_BLOCKS, "-o", "a.pmz", faults=faults) as process:
        stall_half_way(process)
        assert "a.pmz" not in names()
        write("a.pmz", b"newer")
        assert b"already exists" in process.communicate()[1]
        assert process.returncode == 1
    assert (names(), read("a.pmz")) == (["a.pmz"], b"newer")


@pytest.mark.parametrize("change", ["append", "replace"])
def test_a_source_that_changes_meanwhile_is_not_removed(change):
    # The program is held at its first sync, which waits for a reader of the log.
    os.mkfifo("log")
    with started(*SMALL_BLOCKS, "--rm", write("a"), faults={"log": "log"}) as process:
        wait_for_output(process)
        if change == "append":
            with open("a", "ab") as file:
                file.write(b"more")
        else:
            os.replace(write("b"), "a")
        with open("log", "r+b", buffering=0):
            assert b"a: not removed: it changed" in process.communicate()[1]
        assert process.returncode == 2
    assert names() == ["a", "a.pmz", "log"]


@on_each_file_system
def test_rm_comes_after_the_output_and_its_name_are_synced(faults):
    run("--rm", write("a"), faults={**faults, "log": "log"})
    assert read("log").decode().splitlines() == [
        "sync_file", "name a.pmz", "sync_directory", "remove a",
    ]
    assert (names(), unpack(read("a.pmz"))) == (["a.pmz", "log"], TEXT)


def test_no_sync_replaces_and_removes_without_waiting_for_the_disk():
    def syncs(*flags):
        write("a.pmz", b"old")
        run("-f", *flags, write("a"), faults={"log": write("log", b"")})
        assert unpack(read("a.pmz")) == TEXT
        return read("log").count(b"sync")

    assert (syncs(), syncs("--no-sync"), syncs("--no-sync", "--rm")) == (2, 0, 0)
    assert names() == ["a.pmz", "log"]


@pytest.mark.parametrize(
    "fault, cause, left",
    [("sync_file", "a.pmz: cannot write: Input/output error", ["a"]),
     ("sync_directory", "a.pmz: cannot sync", ["a", "a.pmz"]),
     ("remove", "a: cannot remove: Permission denied", ["a", "a.pmz"])],
)
def test_a_late_failure_keeps_the_source(fault, cause, left):
    run("--rm", write("a"), faults={fault: 1}, status=1, says=cause)
    assert names() == left


@on_each_file_system
def test_a_full_disk(faults):
    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (20 * KIB, 20 * KIB))

    write("big", noise(64 * KIB))
    write("text.pmz", pack(prose(64 * KIB), *SMALL_BLOCKS))
    options = {"faults": faults, "preexec_fn": small_disk, "status": 1}
    run("-1", "-T2", "--block-size=4KiB", "--rm", "big", write("small"), **options,
        says="big.pmz: cannot write: File too large")
    run("-d", "--rm", "text.pmz", **options, says="text: cannot write: File too large")
    assert names() == ["big", "small.pmz", "text.pmz"]


@pytest.mark.parametrize("arguments", ["-c a a", "-dc b b", "-l b b", "-l --json b", "--help"])
def test_a_full_stdout_stops_the_work(arguments):
    write("a")
    write("b", pack())
    with open("/dev/full", "wb") as full:
        result = run(*arguments.split(), stdout=full, status=1, says="No space left on device")
    assert len(result.stderr.splitlines()) == 1


def test_a_closed_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    run(data=TEXT, stdout=writer, status=-signal.SIGPIPE)
    # Python ignores SIGPIPE, and here passes that on.
    run(data=TEXT, stdout=writer, restore_signals=False, status=1, says="Broken pipe")
    os.close(writer)


def test_closed_standard_streams():
    run(stdin=subprocess.DEVNULL, preexec_fn=lambda: os.close(0), status=1, says="cannot read")
    run("-c", write("a"), preexec_fn=lambda: os.close(1), status=1, says="cannot write")
    run("-v", "a", faults={"mode": 1}, preexec_fn=lambda: os.closerange(0, 3), status=2)
    assert unpack(read("a.pmz")) == TEXT


def test_a_read_error_leaves_no_output():
    run("-o", "a", "/proc/self/mem", status=1, says="cannot read: Input/output error")
    assert names() == []
