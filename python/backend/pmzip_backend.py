"""Builds the package for pip (PEP 517): CMake compiles it, and this packs the result.

pip runs it in the root of the sources. CMAKE_ARGS in the environment adds options for CMake, and
the setting `build-dir` names a finished build to pack in place of a new one.
"""

import base64
import hashlib
import io
import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import tomllib
import zipfile
from pathlib import Path

Settings = dict[str, str] | None

NEEDS = ("To build, pmzip needs a C++20 compiler, CMake 3.25, and the headers of Python, pybind11 "
         "and xxHash. On Debian:\n"
         "  apt-get install g++ cmake ninja-build python3-dev pybind11-dev libxxhash-dev")
SOURCES = ["CMakeLists.txt", "CMakePresets.json", "LICENSE", "README.md", "pyproject.toml", "cmake",
           "common", "docs/python.md", "include", "library", "optimized", "python", "reference"]


def version() -> str:
    return str(re.findall(r"project\(pmzip VERSION (\S+)", Path("CMakeLists.txt").read_text())[0])


def wheel_tag() -> str:
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    return f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"


def metadata() -> bytes:
    project = tomllib.loads(Path("pyproject.toml").read_text())["project"]
    fields = {"Metadata-Version": "2.2", "Name": project["name"], "Version": version(),
              "Summary": project["description"], "License": project["license"]["text"],
              "Requires-Python": project["requires-python"],
              "Description-Content-Type": "text/markdown"}
    head = "".join(f"{key}: {value}\n" for key, value in fields.items())
    return f"{head}\n".encode() + Path(project["readme"]).read_bytes()


def files_in(path: Path) -> list[Path]:
    found = sorted(path.rglob("*")) if path.is_dir() else [path]
    return [file for file in found if not file.is_dir() and "__pycache__" not in file.parts]


def cmake(*arguments: object) -> None:
    if shutil.which("cmake") is None:
        sys.exit(f"There is no cmake. {NEEDS}")
    if subprocess.run(["cmake", *map(str, arguments)]).returncode != 0:
        sys.exit(f"CMake failed. {NEEDS}")


def compile_package(build: Path) -> None:
    # With xxHash's header alone, the wheel needs no library but C++'s own.
    cmake("--preset=release", "-B", build, "-G", "Ninja" if shutil.which("ninja") else
          "Unix Makefiles", "-DPMZIP_BUILD_PYTHON=ON", "-DPMZIP_BUILD_PROGRAMS=OFF",
          "-DPMZIP_INLINE_XXHASH=ON", f"-DPython3_EXECUTABLE={sys.executable}",
          *shlex.split(os.environ.get("CMAKE_ARGS", "")))
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or os.cpu_count() or 1
    cmake("--build", build, "--target", "pmzip_python", "--parallel", jobs)


def package_files(finished_build: str | None) -> dict[str, bytes]:
    with tempfile.TemporaryDirectory() as scratch:
        build, root = Path(finished_build or Path(scratch, "build")), Path(scratch, "root")
        if not finished_build:
            compile_package(build)
        cmake("--install", build, "--component", "python", "--strip", "--prefix", root)
        extension = f"pmzip/_native{sysconfig.get_config_var('EXT_SUFFIX')}"
        if not (root / extension).exists():
            sys.exit(f"The build in {build} has no {extension}, which this Python needs.")
        return {file.relative_to(root).as_posix(): file.read_bytes() for file in files_in(root)}


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def prepare_metadata_for_build_wheel(metadata_directory: str,
                                     config_settings: Settings = None) -> str:
    folder = Path(metadata_directory, f"pmzip-{version()}.dist-info")
    folder.mkdir(exist_ok=True)
    (folder / "METADATA").write_bytes(metadata())
    return folder.name


def build_wheel(wheel_directory: str, config_settings: Settings = None,
                metadata_directory: str | None = None) -> str:
    info = f"pmzip-{version()}.dist-info"
    files = package_files((config_settings or {}).get("build-dir"))
    files[f"{info}/LICENSE"] = Path("LICENSE").read_bytes()
    files[f"{info}/METADATA"] = metadata()
    files[f"{info}/WHEEL"] = ("Wheel-Version: 1.0\nGenerator: pmzip_backend\n"
                              f"Root-Is-Purelib: false\nTag: {wheel_tag()}\n").encode()
    record = "".join(record_line(*file) for file in files.items()) + f"{info}/RECORD,,\n"
    files[f"{info}/RECORD"] = record.encode()

    name = f"pmzip-{version()}-{wheel_tag()}.whl"
    with zipfile.ZipFile(Path(wheel_directory, name), "w") as wheel:
        for path, content in files.items():
            entry = zipfile.ZipInfo(path)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return name


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    top = f"pmzip-{version()}"
    with tarfile.open(Path(sdist_directory, f"{top}.tar.gz"), "w:gz") as archive:
        files = {file.as_posix(): file.read_bytes()
                 for source in SOURCES for file in files_in(Path(source))}
        for path, content in (files | {"PKG-INFO": metadata()}).items():
            entry = tarfile.TarInfo(f"{top}/{path}")
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return f"{top}.tar.gz"
