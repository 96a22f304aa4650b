"""What the levels and `phrase` promise on the two sets, judged from the results of one run."""

from dataclasses import dataclass

import tools
from measure import Result, Summary, summaries, summarise
from suites import Row
from tools import Tool

TEXT, RECORD = "text", "record"
DEFAULT = tools.level(6)
# This level is `phrase` at its defaults.
PHRASE = tools.level(2)
# What the default level gives to prose, here given everything.
PPMVC = tools.codec("ppmvc2:order=6,memory=100")
MEASURES = {
    "bits_per_byte": "bits per byte",
    "compress_speed": "speed to compress",
    "decompress_speed": "speed to decompress",
}


@dataclass(frozen=True)
class Claim:
    """A limit on a measure, or on its ratio to another tool's. Sizes stay below, speeds above."""

    ours: Tool
    set_name: str
    measure: str
    limit: float
    other: Tool | None = None


CLAIMS = [
    Claim(DEFAULT, RECORD, "bits_per_byte", 0.67),
    Claim(DEFAULT, TEXT, "bits_per_byte", 1.0, PPMVC),
    Claim(DEFAULT, TEXT, "compress_speed", 0.8, PPMVC),
    Claim(DEFAULT, TEXT, "decompress_speed", 0.8, PPMVC),
    *(Claim(DEFAULT, name, "compress_speed", 2.0, tools.XZ) for name in (TEXT, RECORD)),
    Claim(PHRASE, TEXT, "bits_per_byte", 1.71),
    Claim(PHRASE, RECORD, "bits_per_byte", 0.95),
    *(Claim(PHRASE, name, "compress_speed", 1.0, tools.ZSTD_9) for name in (TEXT, RECORD)),
    *(Claim(PHRASE, name, "decompress_speed", 1.2, tools.XZ) for name in (TEXT, RECORD)),
]


def verdict(tool: Tool, set_name: str, what: str, found: float, target: str, met: bool) -> Row:
    return {"Tool": tool.name, "Set": set_name, "Measure": what,
            "Found": f"{found:.3f}" + ("" if met else " (missed)"), "Target": target}


def judge(claim: Claim, results: list[Result]) -> Row:
    found: float = getattr(summarise(results, claim.ours), claim.measure)
    what = MEASURES[claim.measure]
    if claim.other:
        found /= getattr(summarise(results, claim.other), claim.measure)
        what += f", over {claim.other.name}"
    is_size = claim.measure == "bits_per_byte"
    return verdict(claim.ours, claim.set_name, what, found,
                   f"at {'most' if is_size else 'least'} {claim.limit:g}",
                   found <= claim.limit if is_size else found >= claim.limit)


def against_xz_on_each_file(set_name: str, results: list[Result]) -> Row:
    sizes = {(result.tool, result.file): result.packed_size for result in results}
    worst = max(size / sizes[tools.XZ, file] for (tool, file), size in sizes.items()
                if tool == DEFAULT)
    return verdict(DEFAULT, set_name, f"size of the worst file, over {tools.XZ.name}", worst,
                   "below 1", worst < 1)


def target_rows(sets: dict[str, list[Result]]) -> list[Row]:
    return [*(against_xz_on_each_file(name, results) for name, results in sets.items()),
            *(judge(claim, sets[claim.set_name]) for claim in CLAIMS)]


def beats(one: Summary, other: Summary) -> bool:
    return (one.tool != other.tool and one.bits_per_byte <= other.bits_per_byte
            and one.compress_speed >= other.compress_speed
            and one.decompress_speed >= other.decompress_speed)


def faults_of_levels(set_name: str, results: list[Result]) -> list[str]:
    """Each level should be smaller than the one before, and have no level or peer that beats it."""
    levels = [summarise(results, tool) for tool in tools.levels()]
    peers = [summary for summary in summaries(results) if summary.tool.group == "peer"]
    start = f"On the {set_name} set,"
    return [
        *(f"{start} `{level.tool.name}` is no smaller than `{before.tool.name}`."
          for before, level in zip(levels, levels[1:])
          if level.bits_per_byte >= before.bits_per_byte),
        *(f"{start} `{rival.tool.name}` beats `{level.tool.name}` on size and both speeds."
          for level in levels for rival in (*levels, *peers) if beats(rival, level)),
    ]


def verdict_on_levels(sets: dict[str, list[Result]]) -> str:
    faults = [fault for name, results in sets.items() for fault in faults_of_levels(name, results)]
    return "\n".join(f"- {fault}" for fault in faults) or (
        "On both sets each level is smaller than the one before, and no level or peer beats one\n"
        "on size and both speeds at once.")
