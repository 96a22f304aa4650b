"""How the benchmark judges and publishes, on made-up results. Nothing is timed here."""

import sys
from pathlib import Path

import pytest

pytest.importorskip("tabulate")
pytest.importorskip("matplotlib")
sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "bench"))

import claims  # noqa: E402
import sets  # noqa: E402
import tools  # noqa: E402
from measure import Cost, Failure, Result  # noqa: E402


def result(tool, bits, compress, decompress, file="a"):
    """With speeds in MB/s."""
    return Result(tool, Path(file), 8_000_000, round(bits * 1e6),
                  Cost(8 / compress, 1), Cost(8 / decompress, 1))


def ladder():
    return [result(tools.level(n), 2 - n / 10, 100 / n, 100 / n) for n in range(1, 10)]


@pytest.mark.parametrize("figures, beaten", [
    ((1.75, 51, 51), True), ((1.85, 51, 51), False), ((1.75, 49, 51), False),
    ((1.75, 51, 49), False)])
def test_a_peer_beats_a_level_only_on_all_three_counts(figures, beaten):
    faults = claims.faults_of_levels("text", [*ladder(), result(tools.XZ, *figures)])
    assert faults == ["On the text set, `xz -9` beats `pmzip -2` on size and both speeds."] * beaten


def test_a_level_must_be_smaller_than_the_one_before():
    assert claims.faults_of_levels("text", [*ladder()[:8], result(tools.level(9), 1.2, 1, 1)]) == [
        "On the text set, `pmzip -9` is no smaller than `pmzip -8`.",
        "On the text set, `pmzip -8` beats `pmzip -9` on size and both speeds."]


@pytest.mark.parametrize("measure, limit, found", [
    ("bits_per_byte", 0.8, "0.750"), ("bits_per_byte", 0.7, "0.750 (missed)"),
    ("compress_speed", 2, "3.000"), ("decompress_speed", 2, "0.500 (missed)")])
def test_a_target_is_a_ratio_within_the_run(measure, limit, found):
    results = [result(claims.DEFAULT, 1.5, 6, 10), result(tools.XZ, 2, 2, 20)]
    claim = claims.Claim(claims.DEFAULT, "text", measure, limit, tools.XZ)
    assert claims.judge(claim, results)["Found"] == found


def test_one_file_that_is_larger_than_xz_misses_the_target():
    results = [result(tool, bits, 1, 1, file) for file, ours in (("a", 0.5), ("b", 2.2))
               for tool, bits in ((claims.DEFAULT, ours), (tools.XZ, 2))]
    assert claims.against_xz_on_each_file("text", results)["Found"] == "1.100 (missed)"


def test_publishing_changes_only_the_marked_places():
    page = f"before\n{sets.marked('one', 'old')}\nbetween\n{sets.marked('two', 'kept')}\n"
    assert sets.with_sections(page, {"one": r"\1"}) == page.replace("old", r"\1")
    with pytest.raises(Failure, match="no place marked"):
        sets.with_sections(page, {"three": ""})
