"""The race gives each entrant its share of the work, and nothing else decides it."""

import itertools

import pytest

from flintgb import TimeLimitError
from flintgb.core.runtime.control import Control
from flintgb.core.runtime.race import Entrant, advance, finish, race, spend, within


class Worker:
    """Needs so many steps of 10 units, and counts those that it has been given."""

    def __init__(self, needed, value):
        self.needed, self.value, self.taken = needed, value, 0

    def steps(self):
        for _ in itertools.count() if self.needed is None else range(self.needed):
            self.taken += 1
            yield 10
        return self.value

    def function(self):
        for work in self.steps():
            spend(work)
        return self.value

    def method(self, resumes):
        return self.steps() if resumes else self.function


@pytest.mark.parametrize("resumes", list(itertools.product([False, True], repeat=3)))
@pytest.mark.parametrize("winner", range(3))
def test_any_entrant_wins_against_endless_ones_at_a_bounded_cost(winner, resumes):
    workers = [Worker(100 if place == winner else None, place) for place in range(3)]
    entrants = map(Entrant, map(Worker.method, workers, resumes), (1, 0.5, 0.25))
    assert race(list(entrants), Control(), first_pause=50) == (winner, winner)
    assert workers[0].taken <= 3 * 100 / 0.25 + 3
    assert workers[1].taken <= 1.5 * 0.5 * workers[0].taken + 10


def test_a_quick_favourite_pays_nothing():
    rival = Worker(1, "rival")
    assert race([Entrant(Worker(99, "favourite").function), Entrant(rival.steps())], Control(), 1000) == (
        0,
        "favourite",
    )
    assert not rival.taken


@pytest.mark.parametrize("resumes", [False, True])
def test_entrants_may_give_up(resumes):
    workers = [Worker(30, None), Worker(2, None), Worker(500, "last")]
    assert race([Entrant(worker.method(resumes)) for worker in workers], Control(), 10) == (2, "last")
    assert workers[1].taken <= 4
    assert race([Entrant(Worker(3, None).method(resumes)) for _ in range(2)], Control(), 10) is None


def test_an_inner_race_counts_in_the_outer_one_and_is_ended_by_it():
    inner = [Worker(None, None), Worker(None, None)]

    def nested():
        return race([Entrant(worker.function) for worker in inner], Control(), 10)

    assert race([Entrant(nested), Entrant(Worker(1000, "outer").steps())], Control(), 10) == (1, "outer")
    assert all(worker.taken for worker in inner) and 999 <= sum(worker.taken for worker in inner) <= 1130
    assert within(500, nested) is None and within(500, Worker(50, "done").function) == "done"


def test_steps_go_on_where_they_stopped():
    worker = Worker(20, "done")
    steps = worker.steps()
    assert advance(steps, 100, Control()) == [] and worker.taken == 10
    assert finish(steps, Control()) == "done" and worker.taken == 20


def test_the_time_limit_ends_a_race():
    with pytest.raises(TimeLimitError):
        race([Entrant(Worker(None, None).steps()) for _ in range(2)], Control(time_limit=0.02), 10)
    assert within(10, lambda: "no listener is left behind")
