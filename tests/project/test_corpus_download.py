"""ci/corpus, against a mirror of small made-up files on the local disk."""

import hashlib
import os
import shutil
import subprocess
from pathlib import Path

import pytest

SCRIPT = Path(__file__).resolve().parents[2] / "ci/corpus"
ARCHIVES = {
    "calgary": ("calgary", "gztar"),
    "canterbury": ("cantrbry", "gztar"),
    "artificial": ("artificl", "gztar"),
    "large": ("large", "gztar"),
    "silesia": ("silesia", "zip"),
}


def publish(home, name, content):
    files = home / "files" / name
    files.mkdir(parents=True, exist_ok=True)
    (files / "text").write_bytes(content)
    (files / "unlisted").write_bytes(b"not wanted")
    stem, kind = ARCHIVES[name]
    shutil.make_archive(home / "mirror" / stem, kind, files)


@pytest.fixture
def home(tmp_path):
    lines = []
    for name in ARCHIVES:
        publish(tmp_path, name, name.encode())
        lines.append(f"{name} text {hashlib.sha256(name.encode()).hexdigest()}\n")
    (tmp_path / "hashes").write_text("".join(lines))
    return tmp_path


def download(home):
    settings = {"PMZIP_CORPUS": "my corpus", "PMZIP_CORPUS_HASHES": str(home / "hashes")}
    return subprocess.run([SCRIPT, (home / "mirror").as_uri()], cwd=home, text=True,
                          capture_output=True, env={**os.environ, **settings})


def test_listed_files_arrive_and_are_not_fetched_twice(home):
    assert download(home).returncode == 0
    found = {path.read_text() for path in (home / "my corpus").glob("*/*")}
    assert found == set(ARCHIVES)
    shutil.rmtree(home / "mirror")
    assert download(home).returncode == 0


def test_a_changed_file_is_refused(home):
    publish(home, "large", b"something else")
    result = download(home)
    assert result.returncode == 2
    assert "large does not have the files" in result.stderr
    assert not (home / "my corpus/large/text").exists()


def test_a_missing_archive_is_named(home):
    (home / "mirror/silesia.zip").unlink()
    result = download(home)
    assert result.returncode == 2
    assert "cannot download" in result.stderr and "silesia.zip" in result.stderr


def test_a_mirror_may_hold_the_files_unpacked(home):
    shutil.rmtree(home / "mirror")
    (home / "files").rename(home / "mirror")
    assert download(home).returncode == 0
    assert (home / "my corpus/silesia/text").read_text() == "silesia"
