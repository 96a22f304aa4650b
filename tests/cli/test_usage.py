"""Flags, messages, and the pages and completions that describe them."""

import json
import os
import re
import shutil
import subprocess

import pytest

from program import SOURCE, TEXT, environment, names, output, pack, run, write

PROGRAM = SOURCE / "cli/pmzip"
HELP = output("--help").decode()
LONG_FLAG = r"--[a-z][a-z0-9-]+"
HELP_FLAGS = set(re.findall(LONG_FLAG, HELP))


def flags_in(table):
    return set(re.findall(LONG_FLAG, (PROGRAM / "options" / table).read_text()))


@pytest.mark.parametrize(
    "arguments, cause",
    [("--bogus a", "no option '--bogus'"), ("-kx a", "no option '-x'"),
     ("a -T", "--threads needs a value"), ("--keep=no a", "--keep takes no value"),
     ("-f --output= a b", "'--output=' has no value"), ("-T-1 a", "not a number of threads"),
     ("-m zip a", "the codecs are lz77, "), ("-m lzw:size=1 a", "its settings are code, "),
     ("-m ppmii:order=99 a", "its values are 2 to 16"), ("-F xz a", "not one of pmz, raw, zip98"),
     ("--engine=fast a", "not one of optimized, reference"), ("-M lots a", "not a size"),
     ("-M 101% a", "not from 1% to 100%"), ("--block-size=0 a", "not from 1 to 1GiB"),
     ("--block-size=2GiB a", "not from 1 to 1GiB"), ("-S x/y a", "slash"),
     ("-o x a b", "-o takes one input"), ("-r -o x .", "-o takes one input"),
     ("-c -o x a", "already goes to stdout"), ("-t -o x a", "take no -o"),
     ("--json a", "--json goes with"), ("--size=3 a", "--size goes with"),
     ("--files -", "both file names and data"), ("--files=a --files=b", "only one list"),
     ("-F raw a", "no suffix of their own"), ("-F zip98 -c a b", "cannot be joined"),
     ("-F raw -l a", "only the pmz format"), ("-F raw -dc -m lzw a", "--size BYTES"),
     ("-F raw -dc --size=3 a", "-m CODEC"), ("-F raw --size=2GiB", "not from 0 to 1GiB"),
     ("-F zip98 -m lzw", "holds only ppmii"), ("-F zip98 -m ppmii:memory=300", "1 to 256"),
     ("--no-s a", "'--no-s' is ambiguous: it could be --no-sparse, --no-sync"),
     ("a --outp", "--output needs a value"), ("--fast=3 a", "this is level 1"),
     ("-T+ a", "not a number of threads"), ("--flush-timeout=1s a", "not a number of milli"),
     ("--flush-timeout=5 -F zip a", "needs the pmz format"), ("--entry=x a", "--entry goes with"),
     ("--salvage a", "goes with -d or -t"), ("-d --salvage --engine=reference", "optimized"),
     ("-d --salvage -F zip98", "no checksum"), ("-d --salvage --single-stream", "takes no"),
     ("-F 7z -c a b", "cannot be joined"), ("-F 7z -m ppmii a", "ppmdh"),
     ("-F zip -m ppmdh a", "ppmii"), ("-C crc64 a", "--check: pmzip does not take this flag of xz"),
     ("-l --rob a", "--json gives"), ("--lzma2=dict=1MiB a", "--lzma2: pmzip does not take")],
)
def test_a_mistake_is_explained_and_nothing_is_done(arguments, cause):
    write("a")
    write("b")
    result = run(*arguments.split(), status=1, says=cause)
    assert b"--help" in result.stderr
    assert (result.stdout, names()) == (b"", ["a", "b"])


@pytest.mark.parametrize(
    "one, other",
    [("", "-6"), ("--fast", "-1"), ("-0", "-1"), ("--best", "-9"), ("-9e --no-sparse", "-9"),
     ("-9 -1", "-1"), ("-m lz77 -3", "-3"), ("-3 -m lz77", "--codec=LZ77"), ("-d -z", ""),
     ("-kc3T2", "--compress --keep --to-stdout -3 --threads 2"), ("- -3", "-3 -- -"),
     ("--std --cod lzw --thr=+1 -T+2", "-mlzw"), ("--fast=1 --keep=true", "-1")],
)
def test_two_spellings_give_the_same_bytes(one, other):
    assert pack(TEXT, *one.split()) == pack(TEXT, *other.split())


@pytest.mark.parametrize("value", ["[[xxyy]]", "[a,b]", "--", "-k", "a=b", " 'x' ", "true"])
def test_a_value_stays_as_it_was_typed(value):
    run("-o", value, data=TEXT)
    run(f"--output={value}", "-f", data=TEXT)
    assert names() == [value]


def test_flags_may_follow_files_whatever_the_environment_says():
    assert output(write("a"), "-c", variables={"POSIXLY_CORRECT": "1"}) == pack()


def test_pmzip_opt_gives_defaults_that_the_command_line_overrides():
    def under(words, *arguments, **options):
        return output(*arguments, variables={"PMZIP_OPT": words}, data=TEXT, **options)

    assert under(" -1\t--block-size 1000\n") == pack(TEXT, "-1", "--block-size=1000")
    assert under("-1 -d", "-z3") == pack(TEXT, "-3")
    assert under("") == pack()
    under("-c --rm", "-o", "b", "-k", write("a"))
    assert under("-1 a --", says="a: ignored: PMZIP_OPT") == pack(TEXT, "-1")
    assert names() == ["a", "b"]
    under("--bogus", status=1, says="PMZIP_OPT: there is no option '--bogus'")
    under("-T", "2", status=1, says="PMZIP_OPT: --threads needs a value")


@pytest.mark.skipif(not shutil.which("xz"), reason="xz is not installed")
def test_every_flag_of_xz_is_taken_or_refused_as_such():
    help_of_xz = subprocess.check_output(["xz", "--long-help"], env={"LC_ALL": "C"}).decode()
    flags = set(re.findall(LONG_FLAG, help_of_xz))
    assert flags <= flags_in("flags.cpp") | flags_in("xz_flags.cpp")


def test_long_names_of_operations():
    frame = pack()
    assert output("--decompress", data=frame) == output("--uncompress", data=frame) == TEXT
    assert output("--test", data=frame) == b""
    assert output("--list", data=frame) == output("-l", data=frame)


def test_quiet_and_verbose():
    os.mkdir("folder")
    run("-q", "folder", status=2)
    run("-Q", "folder", says="is a directory")
    run("-q", "missing", status=1, says="missing")
    run("-qq", "missing", status=1)
    run("-v", write("a"), says=f"ratio {len(pack()) / len(TEXT):.3f}")
    run("-tv", "a.pmz", says="a.pmz: OK")


def test_version():
    release = re.search(r"project\(pmzip VERSION (\S+)", (SOURCE / "CMakeLists.txt").read_text())[1]
    assert output("-V") == output("--version") == f"pmzip {release}\n".encode()


def test_the_examples_in_the_help_run():
    assert max(map(len, HELP.splitlines())) <= 80
    write("logs/a")
    write("src/a")
    write("app.log.pmz", pack(b"ERROR\n"))
    examples = HELP.split("Examples:\n")[1].split("\n\n")[0].splitlines()
    assert len(examples) > 3
    for line in examples:
        command = line.split("  ")[1]
        # Each one finds its input, and not its output.
        write("book.txt")
        write("book.txt.pmz", pack())
        os.remove("book.txt" if " -d " in command else "book.txt.pmz")
        subprocess.run(command, shell=True, env=environment(), check=True)


def test_the_page_of_codecs_has_every_setting():
    page = output("--list-codecs").decode()
    for codec in json.loads(output("--list-codecs", "--json"))["codecs"]:
        part = page.split(f"\n{codec['name']} ")[1].split("\n\n")[0]
        typed = re.findall(r"^  (\S+=\S+)", part, re.MULTILINE)
        assert [text.split("=")[0] for text in typed] == [item["key"] for item in codec["settings"]]
        spelled = f"{codec['name']}:{','.join(typed)}".rstrip(":")
        assert pack(b"", "-m", spelled) == pack(b"", "-m", codec["name"])


@pytest.mark.parametrize("path", ["cli/pmzip/pmzip.1", "docs/pmzip.md"])
def test_the_manuals_name_every_flag(path):
    flags = flags_in("flags.cpp") | flags_in("xz_flags.cpp")
    text = (SOURCE / path).read_text().replace("\\-", "-")
    assert flags > HELP_FLAGS
    # The manuals give these as a range.
    assert set(re.findall(LONG_FLAG, text)) == flags - {f"--filters{n}" for n in range(2, 9)}


@pytest.mark.parametrize("shell", ["bash", "zsh", "fish"])
def test_completions_name_every_flag_of_the_help(shell):
    text = (PROGRAM / f"completion/pmzip.{shell}").read_text().replace(" -l ", " --")
    assert HELP_FLAGS <= set(re.findall(r"--[a-z][a-z0-9-]+", text))


def complete(shell, line):
    if not shutil.which(shell):
        pytest.skip(f"{shell} is not installed")
    script = {
        "bash": 'source "$SCRIPT"; COMP_LINE=$LINE COMP_POINT=${#LINE}; '
                '_pmzip "${LINE%% *}" "${LINE##*[ =:]}"; printf "%s\\n" "${COMPREPLY[@]}"',
        "fish": "source $SCRIPT; complete -C $LINE",
    }[shell]
    variables = {"SCRIPT": str(PROGRAM / f"completion/pmzip.{shell}"), "LINE": line}
    variables |= {"HOME": os.getcwd(), "LC_ALL": "C"}
    flags = ["--no-config"] if shell == "fish" else []
    text = subprocess.check_output([shell, *flags, "-c", script], env=environment() | variables)
    return [line.split("\t")[0] for line in text.decode().splitlines()]


@pytest.mark.parametrize(
    "shell, line, offers",
    [("bash", "pmzip --dec", ["--decompress"]), ("bash", "pmzip --format=z", ["zip", "zip98"]),
     ("bash", "pmzcat a", ["a b.pmz"]), ("bash", "pmzip -d -F 7z a", ["a b.7z", "a b.pmz"]),
     ("bash", "pmzip -km lzw", ["lzw", "lzw-pm"]), ("bash", "pmzip -m ppmii:o", ["order="]),
     ("bash", "pmzip --codec=ppmii:order=4,m", ["4,memory="]),
     ("bash", "pmzip -dk a", ["a b.pmz"]), ("bash", "pmzip a", ["a b", "a b.7z"]),
     ("fish", "unpmzip --salv", ["--salvage"]),
     ("fish", "pmzip -m lzw", ["lzw", "lzw-pm"]),
     ("fish", "pmzip -m ppmii:order=4,me", ["ppmii:order=4,memory="])],
)
def test_completion(shell, line, offers):
    write("a b")
    write("a b.pmz")
    write("a b.7z")
    assert complete(shell, line) == offers
