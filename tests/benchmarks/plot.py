"""Draw the results of `bases`: for each problem, our time and the fastest peer's."""

import matplotlib
from matplotlib.figure import Figure

from tests.benchmarks.tables import figure, geometric_mean

# There is no background, and these colours show on both white and black.
_INK, _OURS, _PEER = "#7d8590", "#2f81f7", "#db6d28"
_STYLE = {
    "svg.fonttype": "none",
    "svg.hashsalt": "flintgb",
    "font.family": "sans-serif",
    "font.size": 9,
    **dict.fromkeys(["text.color", "axes.edgecolor", "axes.labelcolor", "xtick.color", "ytick.color"], _INK),
}
_INCHES_OF_A_ROW = 0.175


def _mark(axes, seconds, is_bound, row, colour, is_filled=True):
    """An arrowhead stands for a run that was stopped."""
    face = colour if is_filled else "none"
    axes.plot(seconds, row, ">" if is_bound else "o", color=colour, markerfacecolor=face, markersize=5.5)


def _draw_group(axes, name, items):
    ratios = [item.ratio() for item in items]
    for row, (item, ratio) in enumerate(zip(items, ratios)):
        ours, peer = item.timings["flintgb"], item.fastest_peer()
        axes.plot([ours.counted(), peer.seconds], [row, row], color=_INK, linewidth=0.8, alpha=0.6)
        _mark(axes, peer.seconds, peer.is_bound, row, _PEER)
        _mark(axes, ours.counted(), not ours.seconds, row, _OURS)
        if proof := item.timings.get("proof"):
            _mark(axes, proof.counted(), not proof.seconds, row, _OURS, is_filled=False)
        label = f"{'>' * peer.is_bound}{figure(ratio)} \N{MULTIPLICATION SIGN} {peer.name}"
        axes.text(1.01, row, label, transform=axes.get_yaxis_transform(), verticalalignment="center")
    axes.set(xscale="log", ylim=(-0.7, len(items) - 0.3))
    axes.set_yticks(range(len(items)), [item.name for item in items])
    title = f"{name[0].upper()}{name[1:]}: geometric mean {figure(geometric_mean(ratios))}"
    axes.set_title(title, loc="left", fontsize=10, fontweight="bold")
    axes.tick_params(which="both", length=0)
    axes.xaxis.set_major_formatter(lambda seconds, _: f"{seconds:g}")
    axes.grid(axis="x", color=_INK, alpha=0.25)
    axes.spines[:].set_visible(False)


def draw(results, path):
    groups = {name: [item for item in items if item.ratio()] for name, items in results.groups().items()}
    groups = {name: sorted(items, key=lambda item: item.ratio()) for name, items in groups.items() if items}
    heights = [len(items) + 0.4 for items in groups.values()]
    with matplotlib.rc_context(_STYLE):
        sheet = Figure((8, _INCHES_OF_A_ROW * sum(heights) + 0.3 * len(groups) + 0.8), layout="constrained")
        panels = sheet.subplots(len(groups), sharex=True, squeeze=False, height_ratios=heights)[:, 0]
        for axes, (name, items) in zip(panels, groups.items()):
            _draw_group(axes, name, items)
        axes.set_xlabel("seconds on one thread")
        axes.plot([], "o", color=_OURS, label="flintgb")
        axes.plot([], "o", color=_OURS, markerfacecolor="none", label="with proof=True")
        axes.plot([], "o", color=_PEER, label="fastest peer")
        axes.plot([], ">", color=_INK, label="stopped")
        sheet.legend(loc="outside upper center", ncols=4, frameon=False)
        sheet.savefig(path, transparent=True, metadata={"Date": None})
