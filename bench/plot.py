"""Size against speed, in both directions."""

from pathlib import Path

from matplotlib.backends.backend_agg import FigureCanvasAgg  # type: ignore[import]
from matplotlib.figure import Figure  # type: ignore[import]
from matplotlib.ticker import FormatStrFormatter  # type: ignore[import]
from matplotlib.transforms import Bbox  # type: ignore[import]

from measure import Summary

STYLES = {
    "peer": ("Debian's compressors", "#777777", "s"),
    "codec": ("pmzip's codecs", "#0072b2", "o"),
    "level": ("pmzip's levels", "#d55e00", "D"),
}
# Where a label may stand, in points from its mark, best first.
PLACES = [(6, -3, "left"), (-6, -3, "right"), (0, 6, "center"), (0, -12, "center"),
          (6, 5, "left"), (-6, 5, "right"), (6, -11, "left"), (-6, -11, "right"),
          *((x, y, side) for y in (-3, -14, 8, -25, 19, -36)
            for x, side in ((22, "left"), (-22, "right")))]


def draw_panel(figure: Figure, place: int, summaries: list[Summary], direction: str) -> None:
    axes = figure.add_subplot(1, 2, place)
    points = {s: (getattr(s, f"{direction}_speed"), s.bits_per_byte) for s in summaries}
    for group, (label, colour, marker) in STYLES.items():
        own = [point for summary, point in points.items() if summary.tool.group == group]
        if own:
            axes.scatter(*zip(*own), label=label, color=colour, marker=marker, s=22, zorder=2)
    axes.set(xscale="log", xlabel=f"MB/s to {direction}", ylabel="bits per byte (lower is smaller)")
    axes.xaxis.set_major_formatter(FormatStrFormatter("%g"))
    axes.margins(0.12, 0.05)
    axes.autoscale_view()
    axes.grid(color="#eeeeee")
    axes.legend(loc="upper left")

    renderer = figure.canvas.get_renderer()
    taken = [Bbox.from_bounds(*(axes.transData.transform(point) - 4), 8, 8)
             for point in points.values()]
    for summary, point in points.items():
        name = summary.tool.name.removeprefix("pmzip ")
        labels = [axes.annotate(name, point, (x, y), textcoords="offset points", ha=side, size=8,
                                color=STYLES[summary.tool.group][1]) for x, y, side in PLACES]
        overlaps = [text.get_window_extent(renderer).count_overlaps(taken) for text in labels]
        choice = overlaps.index(min(overlaps))
        best = labels[choice]
        x, y, _ = PLACES[choice]
        if abs(x) > 10:
            axes.annotate("", point, (x, y + 3), textcoords="offset points",
                          arrowprops={"arrowstyle": "-", "color": "#bbbbbb", "linewidth": 0.6})
        taken.append(best.get_window_extent(renderer))
        for text in labels:
            if text is not best:
                text.remove()


def plot(summaries: list[Summary], path: Path) -> None:
    figure = Figure(figsize=(13, 7.5), dpi=100)
    FigureCanvasAgg(figure)
    figure.subplots_adjust(left=0.06, right=0.99, top=0.98, bottom=0.07, wspace=0.14)
    draw_panel(figure, 1, summaries, "compress")
    draw_panel(figure, 2, summaries, "decompress")
    figure.savefig(path)
