"""`check` on the Python implementations that follow the specs alone, and on faulty copies."""

import shlex
import shutil
import sys
from pathlib import Path

import pytest

from running import ROOT, oracle, report

LATEST_MATCH = ("lz77.py", "best = (found + order, length)",
                "best = (buffer.rfind(buffer[p - order:p + length], 0, p + length - 1) + order, "
                "length)")
LATE_THRESHOLD = ("lz77.py", "[])) >= self.thresholds[len(context)]",
                  "[])) >= self.thresholds[len(context)] + (len(context) > 0)")


@pytest.fixture(autouse=True)
def examples(in_own_directory):
    shutil.copytree(ROOT / "examples/python", ".", dirs_exist_ok=True)


def plant(name, right, wrong):
    source = Path(name).read_text()
    assert source.count(right) == 1
    Path(name).write_text(source.replace(right, wrong))


def commands(codec):
    # For a quick start: no site module, and no variable that turns cached bytecode off.
    program = f"{shlex.quote(sys.executable)} -S -E {codec.split('-')[0]}.py"
    return {"encoder": program + " encode {codec} {in} {out}",
            "decoder": program + " decode {codec} {size} {in} {out}"}


def failure_of(role, codec, *options):
    result = report("check", "-m", codec, f"--{role}", commands(codec)[role], *options, status=1)
    return result[role]["failure"]


@pytest.mark.parametrize("codec", ["lz77", "lz77-pm", "lzw", "lzw-pm", "ppmc"])
def test_the_example_conforms(codec):
    encoder, decoder = commands(codec).values()
    result = report("check", "-m", codec, "--encoder", encoder, "--decoder", decoder,
                    "--cases", "15", "--fill-size", "600")
    assert result["encoder"]["passed"]["generated"] == 15
    assert result["decoder"]["passed"]["rejections"] > 10
    assert result["decoder"]["vectors_not_tried"] == 0


def test_a_wrong_tie_break_is_shrunk_to_a_few_bytes():
    plant(*LATEST_MATCH)
    failure = failure_of("encoder", "lz77-pm", "--shrink-runs", "60")
    assert failure["suspects"][0]["rule"] == "lz77.earliest_of_equals"
    assert failure["kind"] == "different_stream"
    assert Path(failure["saved_in"], "input").stat().st_size < min(100, failure["shrunk_from"])
    expected, found = (failure["divergence"][key] for key in ("expected", "found"))
    assert (expected["section"], expected["text"]) == ("lz77 4.2", found["text"])
    assert expected["fields"]["from"] < found["fields"]["from"]


def test_the_guide_shows_the_real_report():
    plant(*LATEST_MATCH)
    encoder = commands("lz77-pm")["encoder"]
    out = oracle("check", "-m", "lz77-pm", "--encoder", encoder, status=1).out
    assert out.split("  to repeat")[0] in (ROOT / "docs/my-encoder-differs.md").read_text()


@pytest.mark.parametrize("options", [["--shrink-runs", "60"], ["--exact", "--shrink-runs", "10"]])
def test_a_threshold_that_is_off_by_one(options):
    plant(*LATE_THRESHOLD)
    failure = failure_of("encoder", "lz77-pm", *options)
    threshold = int(failure["codec"].split("threshold1=")[1].split(",")[0])
    assert f"threshold1={threshold + 1}" in failure["same_as_with"]
    steps = [*failure["divergence"]["before"], failure["divergence"]["expected"]]
    assert (1, threshold) in [(step["order"], step["fields"].get("positions")) for step in steps]


def test_a_decoder_that_accepts_a_cut_stream():
    plant("bits.py", 'raise Rejected("truncated")', "self.stream += bytes(1)")
    failure = failure_of("decoder", "lzw")
    assert failure["kind"] == "accepted_bad_stream"
    assert failure["divergence"]["fault"]["error"] == "truncated"
    assert failure["divergence"]["section"] == "primitives 2.2"
    assert (failure["input"], failure["size"]) == ("", 1)


def test_a_range_coded_count_that_is_halved_late():
    plant("ppmc.py", "sum(self.counts) >= ceiling", "sum(self.counts) > ceiling")
    failure = failure_of("encoder", "ppmc", "--shrink-runs", "80")
    assert failure["suspects"][0]["rule"].startswith("ppmc.halve")
    assert any(setting.startswith("ceiling=") for setting in failure["same_as_with"])


def test_a_crash():
    plant("lz77.py", 'raise Rejected("bad_index")', '__import__("os").abort()')
    failure = failure_of("decoder", "lz77")
    assert (failure["kind"], failure["signal"]) == ("crash", 6)
    assert failure["divergence"]["fault"]["error"] == "bad_index"


def test_a_hang():
    plant("lz77.py", "    writer.write(buffer[p], 8)\n", '    __import__("time").sleep(600)\n')
    failure = failure_of("encoder", "lz77", "--timeout", "3")
    assert failure["kind"] == "hang" and len(bytes.fromhex(failure["input"])) == 1
