"""--format=7z, --format=zip and --format=auto, with 7-Zip as the peer."""

import json
import os
import re
import shutil
import subprocess
import zipfile
import zlib
from pathlib import Path

import pytest

from program import (
    ENGINES, MIB, TEXT, listed, names, output, pack, prose, read, run, unpack, write,
)

SEVEN_ZIP = shutil.which("7zz") or shutil.which("7z")
FILES = {"a": TEXT, "b": prose(2000, seed=2), "empty": b"", "sub/c": prose(1000, seed=3)}
CODEC_OF = {"7z": "ppmdh", "zip": "ppmii"}
PPMD = {"7z": "-m0=PPMd", "zip": "-mm=PPMd"}

in_each_format = pytest.mark.parametrize("kind", CODEC_OF)


def seven_zip(*arguments, **options):
    if not SEVEN_ZIP:
        pytest.skip("7-Zip is not installed")
    return subprocess.check_output([SEVEN_ZIP, *arguments], **options)


def made_by_seven_zip(kind, *switches, files=FILES):
    """Makes or extends the archive `all.KIND`."""
    for name, text in files.items():
        write(f"tree/{name}", text)
    seven_zip("a", f"../all.{kind}", *(switches or [PPMD[kind]]), ".", cwd="tree")
    shutil.rmtree("tree")
    return f"all.{kind}"


def texts_in_order(kind, archive):
    entries = listed("-F", kind, archive)[0]["entries"]
    return b"".join(FILES[entry["name"]] for entry in entries if not entry["directory"])


@in_each_format
@pytest.mark.parametrize("text", [b"", TEXT], ids=["empty", "text"])
def test_seven_zip_opens_what_is_written_by_every_way(kind, text):
    write("dir/a b", text)
    run("-F", kind, "dir/a b")
    run("-F", kind, "-o", f"piped.{kind}", data=text)
    write(f"named.{kind}", output("-F", kind, "-c", "dir/a b"))
    write(f"both.{kind}", pack(text, "-F", kind))
    write(f"chosen.{kind}", pack(text, "-F", kind, "--entry=é.txt"))
    with open(f"redirected.{kind}", "wb") as file:
        run("-F", kind, data=text, stdout=file)
    with open(f"appended.{kind}", "ab") as file:
        run("-F", kind, data=text, stdout=file)
    entry_of = {"dir/a b": "a b", "piped": "piped", "named": "a b", "both": "data",
                "chosen": "é.txt", "redirected": "data", "appended": "data"}
    for stem, entry in entry_of.items():
        seven_zip("x", f"-oout/{stem}", f"{stem}.{kind}", env={"LC_ALL": "C.UTF-8"})
        assert (names(f"out/{stem}"), read(f"out/{stem}/{entry}")) == ([entry], text)


@in_each_format
def test_a_file_comes_back_with_its_mode_and_time(kind):
    write("a").chmod(0o640)
    os.utime("a", (10**9, 10**9))
    run("-F", kind, "--rm", "a")
    assert names() == [f"a.{kind}"]
    run("-F", kind, f"a.{kind}", status=2, says="already ends in")
    seven_zip("x", "-oout", f"a.{kind}")
    run("-d", "-F", kind, "--rm", f"a.{kind}")
    assert names() == ["a", "out", "out/a"]
    for name in ["a", "out/a"]:
        status = os.stat(name)
        assert (read(name), status.st_mode & 0o777, status.st_mtime) == (TEXT, 0o640, 10**9)


@in_each_format
def test_every_level_and_both_engines(kind):
    archives = [write(f"{level}", pack(TEXT, "-F", kind, f"-{level}")) for level in range(1, 10)]
    codecs = {file["codec"] for file in listed("-F", kind, *archives)}
    assert len(codecs) == 9 and {codec.split(":")[0] for codec in codecs} == {CODEC_OF[kind]}
    assert pack(TEXT, "-F", kind) == read("6")
    [archive] = {pack(TEXT, "-F", kind, engine) for engine in ENGINES}
    for engine in ENGINES:
        assert unpack(archive, "-F", kind, engine) == TEXT


@in_each_format
def test_every_entry_is_read_in_order(kind):
    archive = made_by_seven_zip(kind)
    expected = texts_in_order(kind, archive)
    assert len(expected) == sum(map(len, FILES.values()))
    for choice in [kind, "auto"]:
        assert output("-dc", "-F", choice, archive) == expected
        assert unpack(read(archive), "-F", choice) == expected
    with open(write("shifted", b"junk" + read(archive)), "rb") as file:
        file.seek(4)
        assert output("-d", "-F", kind, stdin=file) == expected
    run("-tv", "-F", kind, archive, says="OK")
    for name, text in FILES.items():
        assert output("-dc", "-F", kind, "--entry", name, archive) == text
    run("-dc", "-F", kind, "--entry=c", archive, status=1, says="no entry")
    run("-dc", "-F", kind, "--entry=sub" + "/" * (kind == "zip"), archive, status=1,
        says="is a directory")


@in_each_format
def test_plain_decompression_loses_no_entry(kind):
    archive = made_by_seven_zip(kind)
    for flags in [[], ["-o", "out"], ["-f"]]:
        run("-d", "-F", kind, "--rm", *flags, archive, status=1, says="holds 4 files")
    assert names() == [archive]
    run("-d", "-F", kind, "--rm", "--entry=sub/c", archive, status=2,
        says="not removed: it holds other entries")
    assert (names(), read("all")) == (["all", archive], FILES["sub/c"])


@in_each_format
@pytest.mark.parametrize("name", ["../up", "/tmp/absolute", "\x9b2J\n"])
def test_a_name_in_an_archive_is_never_a_path_nor_printed_raw(kind, name):
    archive = write(f"in/x.{kind}", pack(TEXT, "-F", kind, "--entry", name))
    run("-d", "-F", kind, archive)
    assert names() == ["in", "in/x", f"in/x.{kind}"]
    assert listed("-F", kind, archive)[0]["entries"][0]["name"] == name
    shown = name.replace("\x9b", "\\xc2\\x9b").replace("\n", "\\n")
    assert output("-l", "-F", kind, archive).decode().endswith(f" {shown}\n")
    run("-t", "-F", kind, "-M1KiB", archive, status=1, says=f"entry '{shown}'")


@in_each_format
def test_the_list_has_each_entry_with_its_settings(kind):
    switches = {"7z": ["-m0=PPMd:o=5:mem=1m"], "zip": ["-mm=PPMd", "-mo=5", "-mmem=1m"]}[kind]
    archive = made_by_seven_zip(kind, *switches)
    [file] = listed("-F", "auto", archive)
    assert (file["format"], file["compressed_size"]) == (kind, len(read(archive)))
    assert file["uncompressed_size"] == sum(map(len, FILES.values()))
    entries = {entry["name"].rstrip("/"): entry for entry in file["entries"]}
    assert set(entries) == {*FILES, "sub"} and entries["sub"]["directory"]
    entry = entries["b"]
    assert (entry["uncompressed_size"], entry["crc32"]) == (2000, f"{zlib.crc32(FILES['b']):08x}")
    assert entry["codec"].startswith(f"{CODEC_OF[kind]}:order=5,memory=")
    [row] = output("-l", "-F", kind, "--entry=b", archive).decode().splitlines()[-1:]
    assert row.split()[-1] == "b" and {"2000", entry["crc32"]} <= set(row.split())
    assert "order=5" in row


@pytest.mark.parametrize(
    "kind, switches, cause",
    [("7z", "-m0=LZMA2", "LZMA2"), ("7z", "-m0=BCJ -m1=PPMd", "BCJ"),
     ("7z", "-m0=PPMd -psecret", "encrypt"), ("7z", "-m0=PPMd -psecret -mhe", "encrypt"),
     ("zip", "-mm=Deflate", "Deflate"), ("zip", "-mm=BZip2", "BZip2"),
     ("zip", "-mm=PPMd -psecret", "encrypt")],
)
def test_what_cannot_be_read_is_named(kind, switches, cause):
    archive = made_by_seven_zip(kind, *switches.split(), files={"a": TEXT})
    run("-d", "--rm", "-F", kind, archive, status=1, says=cause)
    assert names() == [archive]


@in_each_format
def test_the_entries_around_one_of_another_method_are_read(kind):
    made_by_seven_zip(kind, files={"a": FILES["a"]})
    made_by_seven_zip(kind, "-mm=BZip2", files={"b": FILES["b"]})
    archive = made_by_seven_zip(kind, files={"c": FILES["sub/c"]})
    text = output("-dc", "-F", kind, archive, status=1, says="entry 'b': ")
    assert text == FILES["a"] + FILES["sub/c"]
    entry = listed("-F", kind, archive)[0]["entries"][1]
    assert (entry["method"], entry["codec"]) == ("BZip2", None) and "BZip2" in entry["error"]


@in_each_format
def test_damage_gives_no_file_unless_it_is_salvaged(kind):
    archive = bytearray(pack(TEXT, "-F", kind))
    archive[len(archive) // 2] ^= 1
    name = str(write(f"a.{kind}", archive))
    run("-d", "--rm", "-F", kind, name, status=1, says="entry 'data': the file is damaged")
    run("-t", "-F", kind, data=archive[:-30], status=1, says="(stdin): ")
    assert names() == [name]
    run("-d", "--rm", "--salvage", "-F", kind, name, status=1, says="entry 'data'")
    assert name in names() and read("a")[:500] == TEXT[:500]


def test_a_wrong_crc_is_noticed():
    crc = zlib.crc32(TEXT).to_bytes(4, "little")
    archive = pack(TEXT, "-F", "zip").replace(crc, bytes(4))
    run("-t", "-F", "zip", data=archive, status=1, says="bad_checksum")
    result = run("-d", "--salvage", "-Fzip", "-oa", data=archive, status=1, says="unchecked")
    assert read("a") == TEXT and b"bytes 0 to 2999" in result.stderr


@in_each_format
def test_the_wrong_format_is_told_which_flag_to_use(kind):
    archive = write(f"a.{kind}", pack(TEXT, "-F", kind))
    other = {"7z": "zip", "zip": "7z"}[kind]
    for flags in [[], ["-F", "zip98"], ["-F", other], ["-F", "zip98", "--engine=reference"]]:
        run("-t", *flags, archive, status=1, says=f"--format={kind}")
    run("-l", archive, status=1, says=f"--format={kind}")
    run("-d", archive, status=2, says=f"--format={kind}")
    run("-t", "-F", kind, data=pack(), status=1, says="--format=pmz")


def test_auto_goes_by_the_content_of_each_file():
    for kind in ["pmz", *CODEC_OF]:
        write(f"top/{kind}.{kind}", pack(TEXT, "-F", kind))
    assert pack(TEXT, "--format=auto") == pack()
    assert [file["format"] for file in listed("-rFauto", "top")] == ["7z", "pmz", "zip"]
    assert output("-dcfFauto", write("plain"), "top/7z.7z") == TEXT * 2
    run("-tFauto", "plain", status=1, says="not in the pmz format")
    run("-tFauto", "--entry=a", "top/pmz.pmz", status=1, says="has no entries")
    run("-dr", "--rm", "--format=auto", "top")
    assert {name: read(f"top/{name}") for name in names("top")} == dict.fromkeys(
        ["7z", "pmz", "zip"], TEXT
    )


@in_each_format
@pytest.mark.parametrize("engine", ENGINES)
def test_the_memory_limit_holds(kind, engine):
    coding = ["-F", kind, engine, "-m", f"{CODEC_OF[kind]}:memory=8"]
    run(*coding, "-M1MiB", data=TEXT, status=1, says="of memory is needed")
    archive = pack(TEXT, *coding)
    assert listed("-F", kind, data=archive)[0]["memory"] == 8 * MIB
    result = run("-t", *coding, "-M1KiB", data=archive, status=1, says="--memlimit")
    enough = re.search(r"(\w+) of memory is needed", result.stderr.decode())[1]
    run("-t", *coding, "-M", enough, data=archive)


def test_a_zip_archive_with_no_entry():
    zipfile.ZipFile("a.zip", "w").close()
    assert output("-dc", "-Fzip", "a.zip") == b""
    run("-d", "--rm", "-Fzip", "a.zip", status=1, says="holds no file")
    assert json.loads(output("-l", "--json", "-Fzip", "a.zip"))["files"][0]["entries"] == []


def test_the_archives_of_other_projects():
    folder = Path(os.environ.get("PMZIP_CORPUS", "absent/corpus")).parent / "archives"
    if not folder.is_dir():
        pytest.skip("there is no folder of archives beside PMZIP_CORPUS")
    archives = [path for path in folder.iterdir() if path.suffix in [".7z", ".zip", ".zipx"]]
    assert archives
    for archive in archives:
        assert output("-dc", "--format=auto", archive) == seven_zip("x", "-so", archive)
