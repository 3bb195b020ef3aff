"""Print the results of `bases`."""

from tests.benchmarks import small_calls
from tests.benchmarks.results import GROUPS
from tests.benchmarks.tables import Table, figure, geometric_mean, memory_cell, seconds_cell, verdict

_FRONTIER_COUNT, _FRONTIER_SECONDS, _FRONTIER_MEGABYTES = 3, 60, 8 * 1024


def _seconds(timing):
    return seconds_cell(timing, timing and timing.limit)


def _remarks(item):
    return [*(f"{name}: {timing.error}" for name, timing in item.timings.items() if timing.error), *item.faults]


def print_step(item):
    times = ", ".join(f"{name} {_seconds(timing)}" for name, timing in item.timings.items())
    print(f"{item.name}: {times}", *_remarks(item), flush=True)


def print_report(results):
    setting = results.setting
    print(f"\n{setting['command']}\n{setting['machine']}")
    print("Peers:", ", ".join(f"{name} {version}" for name, version in setting["peers"].items()) or "none")
    if setting["tier"] == "frontier":
        _print_frontier(results.comparisons)
    if setting["tier"] != "frontier" or setting["peers"]:
        for name, items in results.groups().items():
            print_group(name, items)
        _print_targets(results.groups())
        print_losses(results.comparisons, "flintgb", "Problems where a peer is faster")
        print_losses(results.comparisons, "proof", "Problems where a peer is faster than proof=True")
    if results.comparisons:
        largest = max(results.comparisons, key=lambda item: item.timings["flintgb"].megabytes)
        print(f"\nLargest peak memory of flintgb: {largest.timings['flintgb'].megabytes} MB, on {largest.name}")
    if setting["small_calls"]:
        small_calls.report(setting["small_calls"])


def _ratio_cell(item):
    peer = item.fastest_peer()
    return ">" * bool(peer and peer.is_bound and item.timings["flintgb"].seconds) + figure(item.ratio())


def print_group(name, items):
    print()
    table = Table(name, "flintgb s", "MB", "proof s", "fastest peer", "its s", "MB", "ratio", width=6, name_width=35)
    for item in items:
        ours, peer = item.timings["flintgb"], item.fastest_peer()
        run = peer and item.timings[peer.name]
        cells = [_seconds(ours), memory_cell(ours), _seconds(item.timings.get("proof"))]
        cells += [peer.name if peer else "-", _seconds(run), memory_cell(run)]
        table.row(item.name, *cells, _ratio_cell(item), *_remarks(item))


def _print_targets(groups):
    print("\nThe fastest peer's time over ours, a time-out counting as its limit:")
    table = Table("group", "problems", "geometric mean", "target", "worst case", "target", name_width=18, width=10)
    for name, items in groups.items():
        if ratios := {item.name: ratio for item in items if (ratio := item.ratio())}:
            group, mean, worst = GROUPS[name], geometric_mean(ratios.values()), min(ratios, key=ratios.get)
            means = figure(mean), f"{group.mean:g} {verdict(mean >= group.mean)}"
            worsts = figure(ratios[worst]), f"{group.worst:g} {verdict(ratios[worst] >= group.worst)}"
            table.row(name, len(ratios), *means, *worsts, worst)


def print_losses(items, run, title):
    losses = [item for item in items if _loses(item, run)]
    print(f"\n{title}:{'' if losses else ' none'}")
    for item in losses:
        peer = item.fastest_peer()
        print(f"  {item.name}: {_seconds(item.timings[run])} s against {figure(peer.seconds)} s of {peer.name}")


def _loses(item, run):
    peer, ours = item.fastest_peer(), item.timings.get(run)
    return peer and ours and not peer.is_bound and peer.seconds < ours.counted()


def _print_frontier(items):
    print()
    table, finished = Table("frontier", "flintgb s", "MB", "elements", "terms", width=7, name_width=28), 0
    for item in items:
        ours, answer = item.timings["flintgb"], item.answer
        cells = [_seconds(ours), memory_cell(ours)]
        if answer:
            confirmers = answer["confirmed_by"]
            cells += [*answer["fingerprint"][:2], f"by {' and by '.join(confirmers)}" if confirmers else "unconfirmed"]
            is_within = ours.seconds <= _FRONTIER_SECONDS and ours.megabytes <= _FRONTIER_MEGABYTES
            finished += bool(is_within and confirmers and not item.faults)
        table.row(item.name, *cells, *_remarks(item))
    print(f"Confirmed, within {_FRONTIER_SECONDS} s and {_FRONTIER_MEGABYTES // 1024} GB: {finished}", end="; ")
    print(f"target {_FRONTIER_COUNT} {verdict(finished >= _FRONTIER_COUNT)}")
