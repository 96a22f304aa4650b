"""pip installs the package with no network, and the result runs outside the checkout.

To spare CI's time, both tests take their objects from the finished build. With PMZIP_FULL_INSTALL,
which ci/python-install sets, they compile everything and use the venv's own pip, as a user would.
"""

import os
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
SOURCE = HERE.parents[1]
IS_FULL = "PMZIP_FULL_INSTALL" in os.environ
OFFLINE = {"PIP_NO_INDEX": "1", "PIP_NO_CACHE_DIR": "1", "PIP_DISABLE_PIP_VERSION_CHECK": "1"}
MAKE_SDIST = """if True:
    import os, sys, pmzip_backend
    os.chdir(sys.argv[1])
    print(pmzip_backend.build_sdist(sys.argv[2]), end="")
"""
TRIAL = """if True:
    import importlib.metadata, pathlib, sys, pmzip
    assert pathlib.Path(pmzip.__file__).is_relative_to(sys.prefix)
    assert {"py.typed", "_native.pyi"} < {file.name for file in importlib.metadata.files("pmzip")}
    assert importlib.metadata.version("pmzip") == pmzip.__version__
    assert pmzip.compress(b"text" * 9) == pmzip.reference.compress(b"text" * 9)
    assert "libpmzip" not in pathlib.Path("/proc/self/maps").read_text()
    print(pmzip.decompress(pmzip.compress(b"it works")))
"""


def run(*command, **variables):
    clean = {name: value for name, value in os.environ.items()
             if not name.startswith(("PYTHON", "PIP_"))}
    result = subprocess.run([str(word) for word in command], env=clean | OFFLINE | variables,
                            text=True, capture_output=True)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def install_and_try(target, **variables):
    if IS_FULL:
        run(sys.executable, "-m", "venv", "venv")
        run("venv/bin/pip", "install", target)
    else:
        run(sys.executable, "-m", "venv", "--without-pip", "venv")
        run(sys.executable, "-m", "pip", "--python=venv/bin/python", "install", target, **variables)
    assert run("venv/bin/python", "-Ic", TRIAL) == "b'it works'\n"


def unpacked_sdist():
    name = run(sys.executable, "-Bc", MAKE_SDIST, SOURCE, Path.cwd(),
               PYTHONPATH=str(SOURCE / "python/backend"))
    with tarfile.open(name) as archive:
        archive.extractall()
    return Path(name.removesuffix(".tar.gz")).resolve()


def test_a_wheel():
    sources = unpacked_sdist()
    shortcut = [] if IS_FULL else [f"--config-settings=build-dir={os.environ['PMZIP_BUILD_DIR']}"]
    run(sys.executable, "-m", "pip", "wheel", "--no-build-isolation", *shortcut, sources)
    shutil.rmtree(sources)
    install_and_try(*Path().glob("pmzip-*.whl"))


def test_a_git_url():
    # A repository of its own, so that the test also covers what is not committed yet.
    origin = unpacked_sdist()
    git = ["git", "-C", origin, "-c", "user.name=test", "-c", "user.email=test@invalid"]
    run(*git, "init", "--initial-branch=main")
    run(*git, "add", ".")
    run(*git, "commit", "--no-gpg-sign", "--message=Snapshot")
    # The finished build's objects call the xxHash library.
    install_and_try(f"git+{origin.as_uri()}", CMAKE_ARGS="-DPMZIP_INLINE_XXHASH=OFF",
                    CMAKE_CXX_COMPILER_LAUNCHER=str(HERE / "reuse_object.sh"))
