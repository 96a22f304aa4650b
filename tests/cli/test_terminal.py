"""What a person at a terminal sees."""

import fcntl
import os
import re
import select
import shutil
import struct
import subprocess
import termios

import pytest

from program import (
    MIB, PATIENCE, SOURCE, environment, names, noise, pack, read, run, started, write,
)


class Terminal:
    def __init__(self):
        self.screen, self.device = os.openpty()
        self.shown = b""
        self.resize(80)

    def resize(self, columns):
        fcntl.ioctl(self.device, termios.TIOCSWINSZ, struct.pack("4H", 24, columns, 0, 0))

    def wait_for(self, pattern):
        while not (found := re.search(pattern, self.shown)):
            assert len(self.shown) < 50_000 and select.select([self.screen], [], [], PATIENCE)[0]
            self.shown += os.read(self.screen, 4096)
        return found

    def everything(self):
        os.write(self.device, b"<end>")
        self.wait_for(b"<end>")
        return self.shown.removesuffix(b"<end>")


@pytest.fixture
def terminal():
    made = Terminal()
    yield made
    os.close(made.screen)
    os.close(made.device)


def held_half_way(name, terminal, *arguments):
    """Compresses a file of noise into a pipe that nobody reads, which holds it half-way."""
    write(name, noise(3 * MIB))
    arguments = ["-c", "-1", "-T1", "--block-size=256KiB", *arguments, name]
    return started(*arguments, stdout=subprocess.PIPE, stderr=terminal.device)


def test_compressed_data_is_not_written_to_a_terminal(terminal):
    write("a")
    for arguments in [[], ["-c", "a", "a"], ["-o", os.ttyname(terminal.device), "a"]]:
        result = run(*arguments, stdout=terminal.device, status=1, says="not written to a terminal")
        assert len(result.stderr.splitlines()) == 1
    assert terminal.everything() == b""


def test_force_and_plain_text_do_reach_a_terminal(terminal):
    run("-d", data=pack(b"text "), stdout=terminal.device)
    run("-f", stdout=terminal.device)
    assert terminal.everything().startswith(b"text \x89PMZ")


@pytest.mark.parametrize("operation", ["-d", "-t", "-l"])
def test_compressed_data_is_not_read_from_a_terminal(terminal, operation):
    run(operation, stdin=terminal.device, status=1, says="not read from a terminal")


def test_one_end_of_file_ends_typed_text(terminal):
    os.write(terminal.screen, b"typed\n\x04")
    assert run(stdin=terminal.device).stdout == pack(b"typed\n")


def test_the_bar_shows_ratio_and_time_left_and_is_wiped(terminal):
    with held_half_way("a", terminal, "-v") as process:
        terminal.wait_for(rb"\ra \[=*> *\] +\d+%  ratio 1\.000 +[\d.]+ [KMG]?i?B/s  \d+:\d\d left")
        process.communicate()
    *_, bar, blanks, summary, _ = terminal.everything().split(b"\r")
    assert blanks == b" " * len(bar)
    assert summary.startswith(b"pmzip: a: 3.0 MiB -> 3.0 MiB, ratio 1.000")


@pytest.mark.parametrize("coding", ["--block-size=1GiB", "--format=raw"])
def test_the_bar_moves_within_the_first_block(terminal, coding):
    # Far more than the slowest level can do before the bar is first drawn. The test ends there.
    write("a", noise(MIB) * 24)
    with started("-9", "-o", "b", coding, "a", stderr=terminal.device):
        terminal.wait_for(rb"\] +\d+% +[\d.]+ [KM]?i?B/s  [\d:]+ left")
    assert names() == ["a"]


def test_a_message_does_not_land_on_the_bar(terminal):
    with started("-d", "--salvage", "-o", "a", stderr=terminal.device) as process:
        process.stdin.write(pack()[:-100])
        process.stdin.flush()
        terminal.wait_for(rb"so far")
        process.communicate()
    assert re.search(rb"so far *\r +\rpmzip: \(stdin\): the file is damaged", terminal.everything())


@pytest.mark.parametrize("columns", [10, 56, 80])
def test_the_bar_fits_and_escapes_the_name(terminal, columns):
    terminal.resize(columns)
    with held_half_way("日本語" * 20 + "\x1b", terminal):
        line = terminal.wait_for(rb"\r([^\r]*%[^\r]*)\r")[1].decode()
    assert len(line) + sum(letter > "~" for letter in line) < columns
    assert line.isprintable() and (columns < 80 or "語\\x1b [" in line)


def test_a_pipe_of_unknown_size_shows_the_amount_done(terminal):
    with started("-d", "-T1", "-o", "a", stderr=terminal.device) as process:
        process.stdin.write(pack())
        process.stdin.flush()
        terminal.wait_for(rb"\(stdin\) \[ *<=> *\] 1\.\d KiB read  ratio 0\.\d+ ")
        process.terminate()
        process.wait(PATIENCE)
    assert terminal.everything().endswith(b"\r\n") and names() == []


def test_quiet_has_no_bar(terminal):
    # The run beside it shows that a bar was due.
    witness = Terminal()
    with held_half_way("a", terminal, "-q"), held_half_way("b", witness):
        witness.wait_for(rb"left *\r.*left")
    assert terminal.everything() == b""


@pytest.mark.skipif(not shutil.which("zsh"), reason="zsh is not installed")
def test_zsh_completes(terminal):
    write("functions/_pmzip", (SOURCE / "cli/pmzip/completion/pmzip.zsh").read_bytes())
    for name in ["a", "a.pmz", "b", "b.7z"]:
        write(name)
    # Ctrl-T completes, saves the line and clears it, so that nothing is read off the screen.
    write(".zshrc", b"""
        fpath=($PWD/functions $fpath); autoload compinit; compinit -u -D
        try() { zle complete-word; print -r -- $BUFFER >> lines; BUFFER= }
        zle -N try; bindkey '^T' try; PS1=ready
    """)
    completed = {"pmzip -kd a": ".pmz", "pmzcat a": ".pmz", "pmzip -d --format=7z b": ".7z",
                 "pmzip --salv": "age", "pmzip -m ppmii:ord": "er="}
    variables = environment() | {"ZDOTDIR": os.getcwd(), "TERM": "vt100"}
    ends = dict.fromkeys(["stdin", "stdout", "stderr"], terminal.device)
    with subprocess.Popen(["zsh", "-di"], env=variables, start_new_session=True, **ends) as zsh:
        try:
            terminal.wait_for(b"ready")
            os.write(terminal.screen, "\x14".join([*completed, "echo do''ne; exit\n"]).encode())
            terminal.wait_for(b"done")
        finally:
            zsh.kill()
    lines = [line.rstrip() for line in read("lines").decode().splitlines()]
    assert lines == [typed + rest for typed, rest in completed.items()]
