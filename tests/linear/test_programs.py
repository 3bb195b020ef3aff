import random
import threading

import pytest

from flintgb.core.errors import TimeLimitError
from flintgb.core.monomials import unit_vector, weigh
from flintgb.core.runtime.control import Control
from flintgb.linear import programs as linear_programs
from flintgb.linear.programs import find_weights


@pytest.fixture(autouse=True, params=[0, 10**9], ids=["highs", "exact"])
def solver(request, tune):
    tune(most_entries_without_highs=request.param)


def is_feasible(count, system):
    """Fourier-Motzkin elimination."""
    rows = {(*row, bound) for row, bound in system} | {(*unit_vector(count, index), 0) for index in range(count)}
    for index in range(count):
        rows = {row for row in rows if not row[index]} | {
            tuple(up[index] * b - down[index] * a for a, b in zip(up, down))
            for up in rows
            if up[index] > 0
            for down in rows
            if down[index] < 0
        }
    return all(row[-1] <= 0 for row in rows)


def check(count, system, equalities=()):
    weights = find_weights(count, system, Control(), equalities)
    system = system + [(tuple(sign * entry for entry in row), 0) for row in equalities for sign in (1, -1)]
    assert (weights is not None) == is_feasible(count, system)
    if weights is not None:
        assert all(type(weight) is int and weight >= 0 for weight in weights)
        assert all(weigh(row, weights) >= bound for row, bound in system)
    return weights


@pytest.mark.parametrize("size", [1, 10**6, 10**11, 10**40])
def test_random_systems_agree_with_elimination(size):
    source, verdicts = random.Random(1), set()
    for _ in range(80):
        count = source.randint(1, 3)
        rows = [
            tuple(source.randint(-1, 1) * size + source.randint(-2, 3) for _ in range(count))
            for _ in range(source.randint(1, 6))
        ]
        split = source.randint(0, 1)
        verdicts.add(check(count, [(row, source.randint(0, 2)) for row in rows[split:]], rows[:split]) is None)
    assert verdicts == {True, False}


@pytest.mark.parametrize("size", [10**6, 10**9, 10**400], ids=["1e6", "1e9", "1e400"])
def test_a_thin_cone_differs_from_an_empty_one(size):
    assert check(2, [((size, 1 - size), 1), ((-size - 1, size), 1)]) == (2 * size - 1, 2 * size + 1)
    assert check(2, [((-size, size - 1), 1), ((size + 1, -size), 1)]) is None


@pytest.mark.parametrize("proposal", [None, ((1, 1), 1)])
def test_a_wrong_proposal_does_no_harm(monkeypatch, proposal):
    monkeypatch.setattr(linear_programs, "_propose", lambda count, system, control: (proposal, system[:1]))
    assert check(2, [((2, -3), 1), ((-1, 2), 1)]) == (5, 3)
    assert check(2, [((1, -2), 1), ((-2, 1), 1)]) is None


def test_highs_leaves_no_thread_and_no_pool_behind():
    import highspy

    def users_run():
        solver = highspy.Highs()
        solver.setOptionValue("output_flag", False)
        solver.setOptionValue("threads", 2)
        solver.addVars(1, [0.0], [1.0])
        return solver.run()

    before = threading.active_count()
    try:
        for _ in range(2):
            assert check(2, [((2, -3), 1), ((-1, 2), 1)]) == (5, 3)
            assert threading.active_count() == before and users_run() == highspy.HighsStatus.kOk
    finally:
        highspy.Highs.resetGlobalScheduler(True)


def test_without_a_thread_the_exact_method_answers(monkeypatch):
    def refuse(thread):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    assert check(2, [((2, -3), 1), ((-1, 2), 1)]) == (5, 3)


def test_empty_systems():
    assert check(2, []) == (0, 0)
    assert check(0, [((), 0)]) == ()
    assert check(0, [((), 1)]) is None
    assert check(2, [((0, 0), 1)]) is None


def test_time_limit():
    with pytest.raises(TimeLimitError):
        find_weights(1, [((1,), 1)], Control(time_limit=0))
