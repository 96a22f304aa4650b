"""The scripts and the build on machines whose tools differ from those of CI."""

import os
import subprocess
from pathlib import Path

import pytest

SOURCE = Path(__file__).resolve().parents[2]


def fake_tool(directory, name, script):
    path = directory / name
    path.write_text(f"#!/bin/sh\n{script}\n")
    path.chmod(0o755)
    return path


def configure(directory, *options, **environment):
    """As ci/try does, but for the libraries alone."""
    script = 'source ci/common.sh; configure release -DPMZIP_BUILD_PROGRAMS=OFF -B "$@"'
    return subprocess.run(["bash", "-c", script, "try", directory / "out", *options], cwd=SOURCE,
                          env={**os.environ, **environment}, capture_output=True, text=True)


def build_rules(directory, *options, **environment):
    result = configure(directory, *options, **environment)
    assert result.returncode == 0, result.stderr
    return (directory / "out/build.ninja").read_text()


@pytest.mark.parametrize("version", ["3.9.6", "3.22.1"])
def test_an_old_cmake_is_named(tmp_path, version):
    fake_tool(tmp_path, "cmake", f"echo cmake version {version}")
    result = configure(tmp_path, PATH=f"{tmp_path}:{os.environ['PATH']}")
    assert result.returncode == 2
    assert "CMake 3.25 or later is needed" in result.stderr and version in result.stderr


def test_warnings_are_errors_only_on_request(tmp_path):
    assert "-Werror" in build_rules(tmp_path, PMZIP_WARNINGS_AS_ERRORS="ON")
    assert "-Werror" not in build_rules(tmp_path, PMZIP_WARNINGS_AS_ERRORS="")


def test_a_linker_without_version_scripts_is_not_given_one(tmp_path):
    compiler = fake_tool(tmp_path, "c++",
                         'case "$*" in *--version-script*) exit 1;; esac; exec g++ "$@"')
    assert "--version-script" not in build_rules(tmp_path, f"-DCMAKE_CXX_COMPILER={compiler}")


def test_an_xxhash_with_another_xxh3_is_refused(tmp_path):
    (tmp_path / "libxxhash.pc").write_text("Name: xxhash\nDescription: old\nVersion: 0.7.3\n")
    result = configure(tmp_path, PKG_CONFIG_LIBDIR=str(tmp_path))
    assert result.returncode != 0 and "pkg_check_modules" in result.stderr
