import math
import os

import pytest

from running import CODECS, PROSE, corpus, oracle, pmzip, report, write


def test_verify_tries_every_codec_by_default():
    verdict = report("verify", write("prose", PROSE), write("empty", b""))
    assert verdict["ok"]
    assert [row["codec"].split(":")[0] for row in verdict["results"]] == CODECS * 2
    first = verdict["results"][0]
    assert first["stream_bytes"] == len(pmzip("--format=raw -m lz77", PROSE))
    assert first["bits_per_byte"] == pytest.approx(8 * first["stream_bytes"] / len(PROSE), abs=1e-4)
    assert first["optimized"]["decode_mb_per_s"] > 0
    assert verdict["results"][-1]["bits_per_byte"] is None


def test_verify_prints_a_table_for_each_file_and_their_sum():
    out = oracle("verify", "-m", "lzw", "-m", "PPMC:order=2",
                 write("a", PROSE), "-", stdin=b"b").out
    assert out.count("ppmc:order=2") == 3
    assert f"All 2 files: {len(PROSE) + 1} bytes" in out
    assert out.endswith("The engines agree, bit for bit, on 2 files with 2 codecs.\n")


def test_verify_goes_on_after_an_unreadable_file():
    verdict = report("verify", "-m", "lzw", "absent", write("prose", PROSE), status=2)
    assert not verdict["ok"]
    assert verdict["unreadable"] == ["absent"]
    assert [row["ok"] for row in verdict["results"]] == [True]


def test_odd_file_names_stay_names():
    names = ["[a,b]", "-m", "stats", "\x1b[2J", os.fsdecode(b"\xff")]
    for name in names:
        write(name, b"x")
    rows = report("verify", "-m", "lzw", "--", *names)["results"]
    assert [row["file"] for row in rows] == [*names[:-1], "\ufffd"]
    assert "\x1b" not in oracle("verify", "-m", "lzw", "--", *names).out


def test_stats_of_the_example_in_the_lz77_spec():
    stats = report("stats", "-m", "lz77-pm:threshold1=1", "-", stdin=b"aha haha")
    assert stats["by_source"] == {"literal": 32, "order0": 18, "order1": 9}
    assert stats["bits"] == 59 and isinstance(stats["bits"], int)
    table = oracle("stats", "-m", "lz77-pm:threshold1=1", "-", stdin=b"aha haha").out
    assert table.splitlines()[-1].split() == ["total", "10", "8", "59", "100.0%", "7.375"]


@pytest.mark.parametrize("codec", CODECS)
def test_stats_add_up_to_the_stream(codec):
    stats = report("stats", "-m", codec, "-", stdin=PROSE)
    assert sum(stats["by_source"].values()) == pytest.approx(stats["bits"], abs=0.02)
    assert math.ceil(stats["bits"] / 8) == len(pmzip(f"--format=raw -m {codec}", PROSE))


def test_stats_of_paper2_are_the_papers():
    stats = report("stats", "-m", "lz77-pm", corpus() / "calgary/paper2")
    assert stats["by_source"] == {"literal": 5864, "order0": 57215, "order1": 187244}
