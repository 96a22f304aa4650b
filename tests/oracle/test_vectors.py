"""The vectors as a user meets them: by the manifest alone."""

import json
import re
from pathlib import Path

import pytest

from running import CODECS, ROOT, oracle, report, trouble, write


def files_in(directory):
    return {str(path.relative_to(directory)): path.read_bytes()
            for path in directory.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    directory = tmp_path_factory.mktemp("vectors")
    oracle("vectors", "--folders", directory)
    return directory


@pytest.fixture(scope="module")
def vectors(written):
    return json.loads((written / "manifest.json").read_text())["vectors"]


def test_the_manifest_lists_every_file(written, vectors):
    primed = json.loads((written / "manifest.json").read_text())["primed_vectors"]
    assert {vector["format"] for vector in primed} == {"message", "pmz"}
    vectors = vectors + primed
    listed = {vector[key] for vector in vectors for key in ("stream", "text", "dictionary")
              if key in vector}
    assert listed | {"manifest.json"} == set(files_in(written))
    assert len({vector["name"] for vector in vectors}) == len(vectors)


def test_every_codec_and_the_frame_have_good_and_bad_vectors(vectors):
    names = [vector["name"] for vector in vectors]
    starts = [f"{kind}-{name}-" for name in [*CODECS, "frame"] for kind in ("good", "bad")]
    for start in [*starts, "unsupported-frame-"]:
        assert any(name.startswith(start) for name in names), start


def test_the_files_are_what_the_manifest_says(written, vectors):
    for vector in vectors:
        arguments = ["--format", vector["format"], written / vector["stream"]]
        if vector["format"] == "raw":
            arguments += ["-m", vector["codec"], "--size", str(vector["size"])]
        good = vector["kind"] == "good"
        out = oracle("trace", "-d", "--json", *arguments, status=0 if good else 1).out
        if good:
            # Sorted, since lanes take their steps out of the text's order.
            pieces = re.findall(r'^{"offset":(\d+),.*?"text":"(\w+)"', out, re.MULTILINE)
            text = bytes.fromhex("".join(piece for _, piece in
                                         sorted(pieces, key=lambda pair: int(pair[0]))))
            assert text == (written / vector["text"]).read_bytes(), vector["name"]
        else:
            fault = json.loads(out.splitlines()[-1])
            assert fault["error"] == vector["error"], vector["name"]
            assert fault["section"] == vector["section"], vector["name"]


def test_the_committed_vectors_are_unchanged(written):
    committed, fresh = files_in(ROOT / "spec/vectors"), files_in(written)
    changed = [name for name in committed | fresh if committed.get(name) != fresh.get(name)]
    assert not changed, "if meant, remove spec/vectors and write it again with --folders"


def test_one_codec_and_twice_into_one_directory():
    summary = report("vectors", "-m", "LZW", "new/place")
    first = files_in(Path("new/place"))
    assert len(first) == summary["vectors"] + summary["texts"] + 1
    vectors = json.loads(first["manifest.json"])["vectors"]
    assert {vector["codec"].split(":")[0] for vector in vectors} == {"lzw"}
    assert "good-lzw-empty.raw" in first
    assert {vector["settings"]["code"] for vector in vectors} == {"phased", "flat"}
    oracle("vectors", "-m", "lzw", "new/place")
    assert files_in(Path("new/place")) == first


def test_the_vectors_of_priming_alone():
    summary = report("vectors", "-m", "priming", "primed")
    manifest = json.loads(Path("primed/manifest.json").read_text())
    assert manifest["vectors"] == []
    assert len(manifest["primed_vectors"]) == summary["vectors"] > 0


def test_another_projects_manifest_is_kept():
    write("manifest.json", b"{}")
    assert "not a manifest of pmzip" in trouble("vectors", "-m", "lzw", ".")
    assert files_in(Path(".")) == {"manifest.json": b"{}"}
