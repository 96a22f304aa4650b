"""Outside projects build the examples against pmzip, in each way that it is offered."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["PMZIP_BUILD_DIR"])
EXAMPLES = SOURCE / "examples"
TEXT = (SOURCE / "spec/frame.md").read_bytes()
# Only to compile sooner.
IN_BATCHES = ["-DCMAKE_UNITY_BUILD=ON", "-DCMAKE_UNITY_BUILD_BATCH_SIZE=32",
              "-DPMZIP_UNITY_ENGINES=ON"]


def run(*command, **options):
    result = subprocess.run([str(word) for word in command], capture_output=True, **options)
    assert result.returncode == 0, result.stdout.decode() + result.stderr.decode()
    return result.stdout


def build_and_run_examples(source, directory, *options):
    run("cmake", "-G", "Ninja", "-S", source, "-B", directory, *options)
    run("cmake", "--build", directory, "-j", "2")
    assert b"bytes became" in run(directory / "example_one_shot")
    assert run(directory / "example_c_api").startswith(b"how much wood")
    assert b"bytes became" in run(directory / "example_messages")
    assert b"by lzw " in run(directory / "example_trace")
    frame = run(directory / "example_streaming", "c", input=TEXT)
    assert run(directory / "example_streaming", "d", input=frame) == TEXT


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    directory = tmp_path_factory.mktemp("prefix")
    run("cmake", "--install", BUILD, "--prefix", directory)
    return directory


def test_cmake_package(prefix, tmp_path):
    build_and_run_examples(EXAMPLES, tmp_path, f"-DCMAKE_PREFIX_PATH={prefix}")


def build_and_run_c_project(directory, getting_pmzip, *options):
    (directory / "CMakeLists.txt").write_text(f"""
        cmake_minimum_required(VERSION 3.25)
        project(plain C)
        {getting_pmzip}
        add_executable(plain "{EXAMPLES}/c_api.c")
        target_link_libraries(plain pmzip::pmzip)
    """)
    run("cmake", "-G", "Ninja", "-B", "out", *options, cwd=directory)
    run("cmake", "--build", directory / "out", "-j", "2", "--target", "plain")
    assert run(directory / "out/plain").startswith(b"how much wood")


def test_cmake_package_in_a_project_without_cxx(prefix, tmp_path):
    build_and_run_c_project(tmp_path, "find_package(pmzip REQUIRED)",
                            f"-DCMAKE_PREFIX_PATH={prefix}")


def test_pkg_config(prefix, tmp_path):
    [pc_file] = prefix.rglob("pmzip.pc")
    flags = run("pkg-config", "--cflags", "--libs", pc_file).decode().split()
    run("cc", "-std=c99", "-Wpedantic", "-Werror", EXAMPLES / "c_api.c", *flags, cwd=tmp_path)
    output = run(tmp_path / "a.out", env={"LD_LIBRARY_PATH": str(pc_file.parents[1])})
    assert output.startswith(b"how much wood")


def test_the_programs_come_with_their_manuals_and_completions(prefix):
    for name in ("pmzip", "unpmzip", "pmzcat", "pmzgrep", "pmzless"):
        assert run(prefix / "bin" / name, "--version").startswith(b"pmz")
        assert name in (prefix / f"share/man/man1/{name}.1").read_text()
    frame = run(prefix / "bin/pmzip", input=TEXT)
    assert run(prefix / "bin/pmzcat", input=frame) == TEXT
    assert run(prefix / "bin/pmzgrep", "-c", "^# ", input=frame) == b"1\n"
    magic = prefix / "share/pmzip/pmzip.magic"
    assert b"pmzip compressed data" in run("file", "-m", magic, "-", input=frame)
    # zsh looks in the first under /usr/local, and on Debian in the second under /usr.
    for folder in ("site-functions", "vendor-completions"):
        assert (prefix / "share/zsh" / folder / "_pmzip").is_file()


def test_shared_library_is_versioned_and_exports_only_the_api(prefix):
    [library] = prefix.rglob("libpmzip.so")
    assert b"libpmzip.so.1]" in run("readelf", "-d", library)
    headers = "".join(path.read_text() for path in (prefix / "include/pmzip").iterdir())
    symbols = run("nm", "-DC", "--defined-only", "--format=just-symbols", library).decode()
    assert "pmzip_compress" in symbols
    for symbol in set(symbols.splitlines()) - {"PMZIP_1"}:
        name = re.match(r"(?:typeinfo for |typeinfo name for |vtable for )?(pmzip[\w:]*)", symbol)
        assert name, symbol
        assert all(part in headers for part in name[1].split("::")), symbol
        assert "optimized" not in name[1] and "State" not in name[1]


def test_debian_package(tmp_path):
    run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", tmp_path)
    [package] = tmp_path.glob("*.deb")
    assert b"libxxhash0" in run("dpkg-deb", "--field", package, "Depends")
    run("dpkg-deb", "--extract", package, tmp_path / "root")
    usr = tmp_path / "root/usr"
    frame = run(usr / "bin/pmzip", input=TEXT)
    assert run(usr / "bin/pmzip", "-d", input=frame) == TEXT
    for name in ("pmzip-oracle", "pmzip.1*", "pmzip.h", "libpmzip.so.1", "pmzip-config.cmake"):
        assert list(usr.rglob(name)), name
    assert (usr / "share/doc/pmzip/copyright").read_bytes() == (SOURCE / "LICENSE").read_bytes()
    # With "=", each new release would force a rebuild of every package that links to it.
    assert b"libpmzip 1 pmzip (>= " in run("dpkg-deb", "--info", package, "shlibs")


def test_fetch_content_needs_neither_cxx_in_the_parent_nor_a_test_dependency(tmp_path):
    # A repository of its own, so that the test also covers what is not committed yet.
    origin = tmp_path / "origin"
    shutil.copytree(SOURCE, origin, ignore=shutil.ignore_patterns(".git", "build", "corpus"))
    git = ["git", "-C", origin, "-c", "user.name=test", "-c", "user.email=test@invalid"]
    run(*git, "init", "--initial-branch=main")
    run(*git, "add", ".")
    run(*git, "commit", "--no-gpg-sign", "--message=Snapshot")
    absent = ["GTest", "rapidcheck", "fmt", "nlohmann_json", "benchmark"]
    parent = shutil.copytree(EXAMPLES, tmp_path / "parent")
    build_and_run_c_project(parent, f"""
        include(FetchContent)
        FetchContent_Declare(pmzip GIT_REPOSITORY {origin.as_uri()} GIT_TAG main)
        FetchContent_MakeAvailable(pmzip)
    """, *IN_BATCHES, *[f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in absent])

    # The same folders then become a C++ project, which spares compiling the libraries again.
    shutil.copyfile(EXAMPLES / "CMakeLists.txt", parent / "CMakeLists.txt")
    build_and_run_examples(parent, parent / "out", f"-DPMZIP_GIT_URL={origin.as_uri()}",
                           "-DPMZIP_GIT_TAG=main")
