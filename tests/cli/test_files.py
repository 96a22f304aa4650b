"""Which files are read, written and removed."""

import os
import stat
import subprocess

import pytest

from program import TEXT, listed, names, output, pack, read, run, started, unpack, write


def mode_of(name):
    return stat.S_IMODE(os.stat(name).st_mode)


@pytest.mark.parametrize(
    "flags, left",
    [([], ["a", "a.pmz"]), (["--rm"], ["a.pmz"]), (["--rm", "-k"], ["a", "a.pmz"]),
     (["-k", "--rm"], ["a.pmz"]), (["--rm", "-c"], ["a"]), (["--rm", "-o", "b"], ["b"]),
     (["--rm", "-o", "-"], ["a"]), (["-S", ".z"], ["a", "a.z"])],
)
def test_the_source_stays_unless_rm_is_given(flags, left):
    run(*flags, write("a"))
    assert names() == left


def test_mode_and_time_survive():
    write("a").chmod(0o640)
    os.utime("a", ns=(10**18, 981_173_106_123_456_789))
    for arguments, result in [(["a"], "a.pmz"), (["-d", "a.pmz"], "a")]:
        run("--rm", *arguments)
        assert (mode_of(result), os.stat(result).st_mtime_ns) == (0o640, 981_173_106_123_456_789)


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a file away")
def test_root_keeps_the_owner():
    os.chown(write("a"), 1234, 5678)
    run("a")
    assert (os.stat("a.pmz").st_uid, os.stat("a.pmz").st_gid) == (1234, 5678)


def test_another_group_gains_no_access():
    write("a").chmod(0o664)
    status, says = (2, "cannot set") if os.geteuid() == 0 else (0, None)
    run("a", faults={"owner": 1}, status=status, says=says)
    assert mode_of("a.pmz") == 0o644


def test_a_file_system_without_modes_is_a_warning():
    run(write("a"), faults={"mode": 1}, status=2, says="a.pmz: cannot set its mode")
    assert unpack(read("a.pmz")) == TEXT


def test_output_from_a_pipe_follows_the_umask():
    run("-o", "a", umask=0o027)
    assert mode_of("a") == 0o640


def test_an_existing_output_needs_force():
    write("a.pmz", b"old")
    os.link("a.pmz", "twin")
    run("--rm", write("a"), status=1, says="a.pmz: already exists")
    run("-o", "twin", "a", status=1, says="twin: already exists")
    assert read("a.pmz") == b"old"
    run("-f", "a")
    assert (unpack(read("a.pmz")), read("twin")) == (TEXT, b"old")
    assert names() == ["a", "a.pmz", "twin"]


def test_force_spares_the_old_output_when_the_work_fails():
    write("a", b"old")
    run("-df", write("a.pmz", pack()[:-1]), status=1, says="truncated")
    assert (read("a"), names()) == (b"old", ["a", "a.pmz"])


@pytest.mark.parametrize("target", ["victim", "nowhere"])
def test_a_link_at_the_output_is_replaced_not_followed(target):
    write("victim", b"old")
    os.symlink(target, "a.pmz")
    run(write("a"), status=1, says="already exists")
    run("-f", "a")
    assert (read("victim"), names()) == (b"old", ["a", "a.pmz", "victim"])
    assert not os.path.islink("a.pmz")


@pytest.mark.parametrize("alias", ["a", "./a", "hard", "soft"])
def test_the_input_is_refused_as_the_output(alias):
    os.link(write("a"), "hard")
    os.symlink("a", "soft")
    run("-f", "--rm", "-o", alias, "a", status=1, says="the same file")
    with open("a", "r+b") as file:
        run("-f", "-o", alias, stdin=file, status=1, says="the same file")
        run("-c", alias, stdout=file, status=1, says="the same file")
    assert (read("a"), names()) == (TEXT, ["a", "hard", "soft"])


@pytest.mark.parametrize(
    "path, cause",
    [("folder", "is a directory"), ("missing/b", "No such file"), ("missing/", "No such file"),
     ("a/b", "Not a directory")],
)
def test_an_output_that_cannot_be(path, cause):
    os.mkdir("folder")
    run("-f", "--rm", "-o", path, write("a"), status=1, says=cause)
    assert names() == ["a", "folder"]


def test_a_link_as_the_input():
    os.symlink(write("a"), "link")
    for flags in [[], ["--rm"], ["--rm", "-o", "b"]]:
        run(*flags, "link", status=2, says="link: skipped: is a symbolic link")
    assert unpack(output("-c", "link")) == TEXT
    run("-k", "link")
    run("-f", "--rm", "link")
    assert (read("a"), names()) == (TEXT, ["a", "link.pmz"])


def test_rm_hesitates_over_what_it_would_lose():
    os.link(write("linked"), "twin")
    write("setuid").chmod(0o4755)
    run("--rm", "linked", status=2, says="hard links")
    run("--rm", "setuid", status=2, says="setuid")
    assert names() == ["linked", "setuid", "twin"]
    run("--rm", "-f", "linked", "setuid")
    assert (names(), mode_of("setuid.pmz")) == (["linked.pmz", "setuid.pmz", "twin"], 0o755)


def test_special_files_are_skipped_and_never_removed():
    os.mkfifo("fifo")
    os.mkdir("folder")
    run("-f", "--rm", "fifo", status=2, says="fifo: skipped: is not a regular file")
    run("-c", "folder", status=2, says="folder: skipped: is a directory")
    with started("--rm", "-o", "a", "fifo") as process:
        write("fifo")
        assert b"fifo: not removed" in process.communicate()[1]
    assert (unpack(read("a")), names()) == (TEXT, ["a", "fifo", "folder"])


def test_output_to_a_fifo_is_written_in_place_and_keeps_the_source():
    os.mkfifo("fifo")
    with started("-f", "--rm", "-o", "fifo", write("a")) as process:
        assert unpack(read("fifo")) == TEXT
        assert b"a: not removed" in process.communicate()[1]
    assert stat.S_ISFIFO(os.stat("fifo").st_mode) and read("a") == TEXT


def test_a_link_to_stdout_is_not_replaced():
    os.symlink("/proc/self/fd/1", "stdout")
    with open("log", "wb") as file:
        run("-f", "-o", "stdout", write("a"), stdout=file)
    assert os.path.islink("stdout") and unpack(read("log")) == TEXT


def test_suffixes():
    for name in ["a.pmz", "b.z", "c", ".pmz"]:
        write(name, pack())
    run("-f", "a.pmz", status=2, says="a.pmz: skipped: already ends in .pmz")
    run("-d", "c", status=2, says="c: skipped: does not end in .pmz")
    run("-d", "./.pmz", status=2, says="does not end in .pmz")
    run("-d", "--rm", "-S", ".z", "a.pmz", "b.z")
    assert names() == [".pmz", "a", "b", "c"]


def test_work_goes_on_after_a_bad_file_and_errors_outrank_warnings():
    os.mkdir("folder")
    write("bad.pmz")
    result = run("-d", "missing.pmz", "", "bad.pmz", "folder", write("good.pmz", pack()), status=1,
                 says="missing.pmz: cannot open: No such file or directory")
    assert len(result.stderr.splitlines()) == 4
    assert read("good") == TEXT


def test_recursion_takes_what_suits_and_follows_no_link():
    files = ["top/.hidden", "top/a", "top/deep/er/b"]
    for name in [*files, "outside/c"]:
        write(name)
    run("-r", "--rm", "top/")
    run("-r", "top")
    write("top/plain")
    assert [file["name"] for file in listed("-r", "top")] == [name + ".pmz" for name in files]
    run("-rd", "--rm", "top")
    assert [read(name) for name in files] == [TEXT] * 3

    os.symlink("../outside", "top/link")
    os.symlink(".", "top/loop")
    os.mkfifo("top/fifo")
    run("-rf", "--rm", "top", status=2, says="top/fifo: skipped")
    assert names("outside") == ["c"]
    run("-rc", "top", status=2, says="top/fifo: skipped", stdout=subprocess.DEVNULL)


def test_lists_of_files():
    for name in ["a", "b c", "-", "d\ne"]:
        write(name)
    run("--rm", "--files", data=b"a\n\n-")
    run("--rm", f"--files0={write('list', bytes([100, 10, 101, 0]))}", "b c")
    assert names() == ["-.pmz", "a.pmz", "b c.pmz", "d\ne.pmz", "list"]
    run("--files", data=b"list\0", status=1, says="--files0")
    run("--files", data=b"a" * 5000, status=1, says="too long")


ODD_NAMES = ["a b", "[a,b]", "[]", "{}", "%%", "++", "%s%n{0}", "-x", "--", "--x=", "a=b", "$(x)",
             "'\"\\", "日本語", "line\nbreak", "\x1b[31m", os.fsdecode(b"caf\xe9"), "n" * 251]


def test_odd_names():
    for name in ODD_NAMES:
        write(name, os.fsencode(name))
    run("--rm", *ODD_NAMES[:7], "--", *ODD_NAMES[7:])
    assert names() == sorted(name + ".pmz" for name in ODD_NAMES)
    write("-.pmz", pack(b"-"))
    run("-d", "--rm", "--", *names())
    assert {name: os.fsdecode(read(name)) for name in names()} == {n: n for n in [*ODD_NAMES, "-"]}


@pytest.mark.parametrize(
    "name, shown",
    [(b"a\nb\r\t", r"a\nb\r\t"), (b"\x1b]0;x\x07", r"\x1b]0;x\x07"), (b"caf\xe9", r"caf\xe9"),
     ("é日🙂".encode(), "é日🙂"), (b"\xc2\x9b", r"\xc2\x9b"), ("\u202e".encode(), r"\xe2\x80\xae"),
     (b"\xc0\xaf", r"\xc0\xaf"), (b"\xed\xa0\x80", r"\xed\xa0\x80"), (b"\xe6\x97a", r"\xe6\x97a")],
)
def test_names_are_escaped_in_messages_and_tables(name, shown):
    run(name, status=1, says=f"pmzip: {shown}: cannot open")
    write(os.fsdecode(name), pack())
    assert output("-l", name).decode().endswith(f" {shown}\n")


def test_a_name_with_no_room_for_the_suffix():
    run("--rm", write("n" * 255), status=1, says="File name too long")
    run("n" * 5000, status=1, says="File name too long")
    assert names() == ["n" * 255]
