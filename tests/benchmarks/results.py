"""The results of `bases` as plain data, with the targets that they are held to."""

import json
from typing import NamedTuple

from tests.benchmarks.peers import weyl_pairs


class Group(NamedTuple):
    """The peers to run, and the targets for the fastest one's time over ours."""

    peers: tuple[str, ...]
    mean: float
    worst: float


GROUPS = {
    "Weyl algebras": Group(("Asir sba", "Asir gr", "Singular", "M2"), 15, 3),
    "other PBW algebras": Group(("Singular",), 50, 10),
    "commutative": Group(("msolve",), 4, 1),
}


def group_of(problem):
    if not problem.get("relations"):
        return "commutative"
    return "Weyl algebras" if weyl_pairs(problem) else "other PBW algebras"


class Timing(NamedTuple):
    """A `Run` without its value. `seconds` is None after a time-out or a failure."""

    seconds: float | None
    megabytes: float
    limit: float
    error: str | None = None

    @classmethod
    def of(cls, run, limit):
        error = run.error and run.error.splitlines()[-1]
        return cls(run.seconds and round(run.seconds, 6), round(run.megabytes), round(limit, 2), error)

    def counted(self):
        return self.seconds or self.limit


class Peer(NamedTuple):
    seconds: float
    name: str
    is_bound: bool = False  # it was stopped, so it needs more than these seconds


class Comparison(NamedTuple):
    """
    The runs of one problem.

    `timings` has ``flintgb`` and those of ``proof``, ``second`` (engine) and the peers that were run.
    """

    name: str
    group: str
    timings: dict[str, Timing]
    answer: dict | None
    faults: list[str]

    def fastest_peer(self):
        """Return the `Peer` to beat, or None if none could run. A time-out counts as its limit."""
        runs = ((name, self.timings.get(name)) for name in GROUPS[self.group].peers)
        peers = [Peer(run.counted(), name, run.seconds is None) for name, run in runs if run and not run.error]
        return min(peers, default=None)

    def ratio(self, run="flintgb"):
        """Return the fastest peer's time over that of one of our runs."""
        peer = self.fastest_peer()
        return peer.seconds / self.timings[run].counted() if peer and run in self.timings else None


class Results:
    """A file of JSON lines: the setting of a run, and then one `Comparison` after another."""

    def __init__(self, path, setting, comparisons):
        self.path, self.setting, self.comparisons = path, setting, comparisons

    @classmethod
    def start(cls, path, setting):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(setting) + "\n", encoding="utf-8")
        return cls(path, setting, [])

    @classmethod
    def read(cls, path):
        setting, *lines = map(json.loads, path.read_text(encoding="utf-8").splitlines())
        for line in lines:
            line["timings"] = {name: Timing(*values) for name, values in line["timings"].items()}
        return cls(path, setting, [Comparison(**line) for line in lines])

    def add(self, comparison):
        self.comparisons.append(comparison)
        with self.path.open("a", encoding="utf-8") as file:
            print(json.dumps(comparison._asdict()), file=file)

    def groups(self):
        """Return the comparisons by their groups, without the empty ones."""
        groups = {name: [item for item in self.comparisons if item.group == name] for name in GROUPS}
        return {name: items for name, items in groups.items() if items}
