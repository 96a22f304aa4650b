import re
from pathlib import Path

import pytest

from running import PROSE, corpus, oracle, pmzip, report, write


def cells_of(table):
    return {(row["row"], cell["column"]): cell for row in table["rows"] for cell in row["cells"]}


def test_a_wrong_file_is_outside_its_range_and_missing_ones_are_named():
    write("bib", PROSE)
    arguments = ["paper", "--corpus", ".", "--table", "dpm-1999:2"]
    result = report(*arguments, status=1)
    assert (result["judged"], result["outside"], len(result["missing"])) == (7, 7, 17)
    cells = cells_of(result["tables"][0])
    ours = 8 * len(pmzip("--format=raw -m lzw-pm", PROSE)) / len(PROSE)
    assert cells["bib", "LZW-PM"] == pytest.approx({
        "column": "LZW-PM", "codec": "lzw-pm", "paper": 2.61, "ours": ours,
        "difference": ours - 2.61, "min": 2.603, "max": 2.617, "ok": False}, abs=1e-6)
    assert cells["book1", "LZW"]["ours"] is None
    assert cells["mean by file", "LZW"]["ours"] is None

    text = oracle(*arguments, "--progress", status=1)
    assert re.search(rf"2\.61 +{ours:.3f} +\+{ours - 2.61:.3f}!", text.out)
    assert "calgary/book1" in text.out.split("Missing")[1]
    assert "file 18 of 18" in text.err
    markdown = oracle(*arguments, "--markdown", status=1)
    assert f"| 2.61 | {ours:.3f} | +{ours - 2.61:.3f}! |" in markdown.out
    assert markdown.err == ""


def test_means_and_gains():
    Path("calgary").mkdir()
    names = [name.split("/")[1] for name in
             report("paper", "--corpus", ".", "--table", "vlppm-2011:I", status=2)["missing"]]
    texts = [PROSE[:50 * (index + 1)] for index in range(len(names))]
    for name, text in zip(names, texts):
        write(name, text)
    sizes, gains = report("paper", "--corpus", ".", "--table", "vlppm-2011:I", status=1)["tables"]
    ppmc, vlppm = (sum(len(pmzip(f"--format=raw -m {codec}:order=2", text)) for text in texts)
                   for codec in ("ppmc", "vlppm"))
    mean = cells_of(sizes)["mean by size", "PPMC 2"]
    assert mean["ours"] == pytest.approx(8 * ppmc / sum(map(len, texts)))
    gain = cells_of(gains)["mean by size", "order 2"]
    assert gain["ours"] == pytest.approx(100 * (ppmc / vlppm - 1), abs=1e-5)
    assert round(gain["paper"], 1) == 16.3


def test_every_table_in_the_help_is_printed_even_without_files():
    result = oracle("paper", "--corpus", ".", status=2)
    assert "has none of the files" in result.err
    listed = re.findall(r"[a-z]+-\d{4}:\w+", oracle("paper", "--help").out)
    assert re.findall(r"\[([a-z]+-\d{4}:\w+)\]", result.out) == listed


def test_the_threshold_table_is_exact_and_missing_files_are_not_fatal():
    write("paper2", (corpus() / "calgary/paper2").read_bytes())
    result = report("paper", "--corpus", ".", "--table", "dpm-1999")
    assert "calgary/bib" in result["missing"]
    assert [cell["difference"] for cell in cells_of(result["tables"][0]).values()] == [0] * 23 * 5


def test_vlppm_saves_on_long_words_and_its_costs_are_measured():
    write("lcet10.txt", (corpus() / "canterbury/lcet10.txt").read_bytes())
    tables = report("paper", "--corpus", ".", "--table", "vlppm-2011")["tables"]
    *_, costs, words = map(cells_of, tables)
    assert words["10", "VLPPM 2"]["ours"] < 0.75 * words["10", "PPMC 2"]["ours"]
    assert words["2", "VLPPM 2"]["ours"] == pytest.approx(words["2", "PPMC 2"]["ours"], rel=0.1)
    assert costs["memory", "order 2"]["ours"] > 0


def test_a_variant_outside_its_range_is_marked():
    write("bible.txt", PROSE)
    arguments = ["paper", "--corpus", ".", "--table", "dpm-1999:escapes"]
    result = report(*arguments, status=1)
    assert (result["judged"], result["outside"]) == (4, 4)
    codec = "lz77-variants:mode=restart,escape=flag"
    ours = 8 * len(pmzip(f"--format=raw -m {codec}", PROSE)) / len(PROSE)
    cell = cells_of(result["tables"][0])[codec, "bible.txt"]
    assert (cell["ours"], cell["min"], cell["max"]) == pytest.approx((ours, 2.424, 2.464))
    markdown = oracle(*arguments, "--markdown", status=1).out
    assert f"| {codec} | - | - | {ours:.3f}! | - |" in markdown
