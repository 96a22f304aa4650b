"""The example of docs/fuzzing.md, built with clang and libFuzzer against the installed package."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

EXAMPLE = Path(__file__).resolve().parents[2] / "examples/fuzzing"
BUILD = Path(os.environ["PMZIP_BUILD_DIR"])
CLANG = shutil.which("clang-16") or shutil.which("clang")


def has_libfuzzer():
    link = [CLANG, "-fsanitize=fuzzer,address", "-x", "c", "-", "-o", os.devnull]
    source = b"int LLVMFuzzerTestOneInput(void) { return 0; }"
    return CLANG and subprocess.run(link, input=source, capture_output=True).returncode == 0


pytestmark = pytest.mark.skipif(not has_libfuzzer(), reason="needs clang with libFuzzer")


def attempt(*command, **variables):
    # Short texts only, so that the time does not depend on how the fuzzer shares it out.
    environment = {**os.environ, "PMZIP_FUZZ_LONGEST": "256", **variables}
    return subprocess.run([str(word) for word in command], env=environment, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace")


def run(*command, **variables):
    result = attempt(*command, **variables)
    assert result.returncode == 0, result.stdout
    return result.stdout


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    directory = tmp_path_factory.mktemp("prefix")
    run("cmake", "--install", BUILD, "--prefix", directory)
    return directory


@pytest.fixture(scope="module")
def example(prefix, tmp_path_factory):
    directory = tmp_path_factory.mktemp("example")
    run("cmake", "-G", "Ninja", "-S", EXAMPLE, "-B", directory, f"-DCMAKE_PREFIX_PATH={prefix}",
        CC=CLANG)
    run("cmake", "--build", directory, "-j", "2")
    return directory


def build_with_pkg_config(prefix, source, directory):
    [pc_file] = prefix.rglob("pmzip-fuzz.pc")
    (directory / "port.c").write_text(source)
    run(CLANG, "-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-fsanitize=fuzzer,address",
        f"-I{EXAMPLE}", directory / "port.c", EXAMPLE / "lzw.c", "-o", directory / "port",
        *run("pkg-config", "--cflags", "--libs", pc_file).split(),
        f"-Wl,-rpath,{pc_file.parents[1]}")
    return directory / "port"


def example_with(old, new):
    source = (EXAMPLE / "fuzz_lzw.c").read_text()
    assert source.count(old) == 1
    return source.replace(old, new)


def test_a_right_port_passes_and_gets_the_rules_as_coverage(example):
    output = run(example / "fuzz_lzw", "-seed=1", "-runs=3000")
    assert "Done 3000 runs" in output
    assert "1024 Extra Counters" in output


def test_the_planted_fault_is_found_named_and_reproduced(example, prefix, tmp_path):
    fuzzer, crash = example / "fuzz_faulty_lzw", tmp_path / "crash"
    found = attempt(fuzzer, "-seed=1", "-runs=3000", f"-exact_artifact_path={crash}")
    assert found.returncode != 0
    assert "FAILED: the encoder writes a different stream" in found.stdout
    assert "The first step that differs: see spec/lzw.md section 4" in found.stdout
    assert "the likeliest first:\n  lzw.clear" in found.stdout

    again = attempt(fuzzer, crash, PMZIP_FUZZ_SAVE=str(tmp_path / "saved"))
    assert "FAILED: the encoder writes a different stream" in again.stdout
    codec = re.search(r"codec +(\S+)", found.stdout)[1]
    stream = subprocess.check_output([prefix / "bin/pmzip", "--format=raw", "-m", codec],
                                     input=(tmp_path / "saved/input").read_bytes())
    assert stream == (tmp_path / "saved/expected").read_bytes()
    run(example / "fuzz_lzw", crash)


def test_asan_sees_one_byte_past_the_output(prefix, tmp_path):
    source = example_with("job->output_size = job->output_room;",
                          "job->output[job->output_size = job->output_room] = 0;")
    fuzzer = build_with_pkg_config(prefix, source, tmp_path)
    result = attempt(fuzzer, "-seed=1", "-runs=100", f"-artifact_prefix={tmp_path}/")
    assert result.returncode != 0
    assert "heap-buffer-overflow" in result.stdout


def test_a_mistake_in_the_table_is_named(prefix, tmp_path):
    fuzzer = build_with_pkg_config(prefix, example_with("code=flat", "kode=flat"), tmp_path)
    result = attempt(fuzzer, "-runs=1")
    assert result.returncode == 2
    assert "lzw has no setting 'kode'" in result.stdout


def test_the_library_exports_only_its_c_interface(prefix):
    [library] = prefix.rglob("libpmzip-fuzz.so")
    symbols = run("nm", "-D", "--defined-only", "--format=just-symbols", library).split()
    assert {symbol.partition("@")[0] for symbol in symbols} - {"PMZIP_FUZZ_1"} == {
        "pmzip_fuzz_start", "pmzip_fuzz_run", "pmzip_fuzz_mutate", "pmzip_fuzz_setting"}
