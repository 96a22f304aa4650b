"""How `check` runs commands and chooses settings, with pmzip as the implementation."""

import os
import signal
import subprocess
import time
from pathlib import Path

import pytest

from running import ORACLE, PMZIP, PROSE, oracle, report, write

ENCODE = PMZIP + " --format=raw -m {codec}"
DECODE = PMZIP + " -d --format=raw -m {codec} --size {size}"


def check(codec, *arguments, status=0, **options):
    return report("check", "-m", codec, "--cases", "6", "--fill-size", "40", *arguments,
                  status=status, **options)


def failure_of(role, command, *arguments, codec="lz77"):
    return check(codec, f"--{role}", command, *arguments, status=1)[role]["failure"]


def codecs_tried(codec, *arguments):
    check(codec, "--encoder", "echo {codec} >> tried; " + ENCODE, *arguments)
    return set(Path("tried").read_text().split())


def wait_until(condition):
    for _ in range(3000):
        if condition():
            return
        time.sleep(0.02)
    pytest.fail("it never happened")


def is_gone(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().split()[2] == "Z"
    except OSError:
        return True


@pytest.mark.parametrize("codec, format, encoder, decoder", [
    ("lzfg-pm", "raw", ENCODE, DECODE),
    ("ppmii", "zip98", PMZIP + " --format=zip98 -m {codec}", PMZIP + " -d --format=zip98"),
    ("lz77", "pmz", PMZIP + " -m {codec} --block-size {block_size}", PMZIP + " -d --format=pmz"),
])
def test_a_right_implementation_passes(codec, format, encoder, decoder):
    result = check(codec, "--format", format, "--encoder", encoder, "--decoder", decoder,
                   "--reject-status", "1", write("prose", PROSE))
    assert result["ok"] and os.listdir() == ["prose"]
    for passed in (result["encoder"]["passed"], result["decoder"]["passed"]):
        assert passed["vectors"] > 0 and passed["generated"] >= 6 and passed["files"] == 1
    assert result["decoder"]["passed"]["rejections"] > 3


def test_settings_that_are_given_stay_and_the_others_vary():
    tried = codecs_tried("lzw-pm:CODE=flat")
    assert all("code=flat" in codec for codec in tried)
    assert len({codec.split(",")[0] for codec in tried}) > 1
    out = oracle("check", "-m", "lzw-pm:code=flat", "--cases", "0", "--fill-size", "0",
                 "--encoder", ENCODE).out
    assert "other values of order, entries; what -m gives stays fixed" in out
    assert "Not tried:" in out


def test_exact_tries_one_codec():
    assert codecs_tried("lz77", "--exact") == {"lz77:buffer=256KiB"}


def test_a_command_without_the_codec_gets_one_codec():
    out = oracle("check", "-m", "lz77", "--cases", "6", "--fill-size", "0",
                 "--encoder", ENCODE.format(codec="lz77"))
    assert "only lz77:buffer=256KiB, because the command has no {codec}" in out.out


def test_a_seed_decides_the_inputs():
    def inputs(seed):
        check("lz77", "--seed", seed, "--encoder", "cat {in} >> seen; " + ENCODE + " < {in}")
        return Path("seen").rename("last").read_bytes()

    assert inputs("7") == inputs("7") != inputs("8")


@pytest.mark.parametrize("encoder", [
    ENCODE + " < {in} > {out}",
    ENCODE + ' < "{in}" > "{out}"',
    ENCODE + " < '{in}' > '{out}'",
    f"sh -c \"{ENCODE} < {{in}} > '{{out}}'\"",
    "size=mine; test ${size} = mine && " + ENCODE,
])
def test_names_stay_data_however_they_are_quoted(encoder):
    odd = "a b'\";$(touch ran)`touch ran`{out}\n"
    Path(odd).mkdir()
    check("lz77", "--exact", "--encoder", encoder, write(odd + ".txt", PROSE),
          env={"TMPDIR": str(Path(odd).resolve())})
    assert sorted(os.listdir()) == [odd, odd + ".txt"] and os.listdir(odd) == []


@pytest.mark.parametrize("command, kind", [
    ("kill -SEGV $$", "crash"),
    ("sh -c 'kill -ABRT $$'; exit $?", "crash"),
    ("echo no >&2; exit 3", "refused_good_input"),
    (": {out}", "no_output"),
    ("mkfifo {out}", "no_output"),
    ("truncate -s 1G {out}; sleep 60", "flood"),
    (DECODE + " || true", "accepted_bad_stream"),
    (DECODE + " || kill -SEGV $$", "crash"),
])
def test_each_way_to_fail_is_told_apart(command, kind):
    assert failure_of("decoder", command)["kind"] == kind


def test_only_the_given_status_rejects():
    failure = failure_of("decoder", DECODE, "--reject-status", "3")
    assert (failure["kind"], failure["exit_status"]) == ("crash", 1)
    assert failure["divergence"]["fault"]["error"] in failure["printed"]


def test_a_wrong_text_is_shrunk_and_located():
    failure = failure_of("decoder", DECODE + " > {out} && sed -i s/q/z/ {out}", write("q", b"a q"))
    assert (failure["kind"], failure["expected"]) == ("wrong_text", b"q".hex())
    assert failure["divergence"]["expected"]["section"] == "lz77 4.3"


def test_a_difference_in_a_frame_is_located_in_its_block():
    command = PMZIP + " -m lz77 | head -c -1"
    divergence = failure_of("encoder", command, "--format", "pmz")["divergence"]
    assert (divergence["section"], divergence["fault"]["error"]) == ("frame 4", "truncated")


def test_a_failure_is_saved_beside_earlier_ones_with_commands_that_work():
    arguments = ["check", "-m", "lzw", "--encoder", PMZIP + " --format=raw -m lzw:code=flat"]
    oracle(*arguments, "--save", "kept", status=1)
    out = oracle(*arguments, "--save", "kept", status=1).out
    assert "the reference writes your stream with code=flat" in out
    assert sorted(os.listdir("kept")) == ["pmzip-failure-1", "pmzip-failure-2"]
    actual = Path("kept/pmzip-failure-2/actual")
    saved = actual.rename("saved").read_bytes()
    assert saved != actual.with_name("expected").read_bytes()
    repeat, trace = (out.split(label)[1].splitlines()[0] for label in ("to repeat", "every step"))
    subprocess.run(f"{repeat} && {trace}", shell=True, check=True, capture_output=True,
                   env={"PATH": os.path.dirname(ORACLE)})
    assert actual.read_bytes() == saved


def test_a_failure_that_cannot_be_saved_is_still_told():
    write("file", b"")
    result = oracle("check", "-m", "lzw", "--encoder", "cat", "--save", "file", status=2)
    assert "cannot save" in result.err and "writes a different stream" in result.out


def test_the_time_limit_ends_the_whole_process_group():
    failure = failure_of("encoder", "sleep 600 & echo $! >> pids; wait", "--timeout", "1")
    assert failure["kind"] == "hang"
    for pid in Path("pids").read_text().split():
        wait_until(lambda: is_gone(pid))


def test_an_interrupt_leaves_no_process_and_no_file():
    command = "sleep 600 & echo $! {in} > new; mv new started; wait"
    with subprocess.Popen([ORACLE, "check", "-m", "lzw", "--timeout", "600", "--encoder", command],
                          stdout=subprocess.DEVNULL) as process:
        wait_until(Path("started").exists)
        process.terminate()
    assert process.returncode == -signal.SIGTERM
    pid, scratch = Path("started").read_text().split()
    wait_until(lambda: is_gone(pid))
    assert not Path(scratch).parent.exists()
