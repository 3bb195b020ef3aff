"""The discrete algorithm with single ideas taken out."""

from flintgb.core.runtime.control import Control
from flintgb.engines.exact.pairs import PairQueue
from flintgb.zerodim.discrete.basis import discrete_basis
from flintgb.zerodim.discrete.fibres import Strategy
from flintgb.zerodim.family import Family
from tests.problems import ring_of


class WithoutSugar(PairQueue):
    """The normal strategy: all generators first, and then the pair with the smallest lcm."""

    def pair(self, first, second):
        return super().pair(first, second)._replace(sugar=2**62)

    def pop(self):
        return super().pop()._replace(sugar=0)


class WithoutCriteria(PairQueue):
    def _new_pairs(self, new):
        return [self.pair(index, new) for index in range(new)]

    def _chains_through(self, pair, head):
        return False


#: The algorithm of the paper, with neither lifting nor the general engines.
PAPER = Strategy(lifting=False, engines=False)

VARIANTS = {
    "paper": PAPER,
    "no sugar": PAPER._replace(pairs=WithoutSugar),
    "no criteria": PAPER._replace(pairs=WithoutCriteria),
    "no trace": PAPER._replace(trace=False),
}


def parametric_ideal(problem):
    ring = ring_of({"field": problem["field"]}, problem["variables"] + problem["parameters"])
    return ring.ideal(problem["generators"])


def solve_with(strategy, problem, ideal=None, proof=False):
    ideal = parametric_ideal(problem) if ideal is None else ideal
    family = Family(ideal.ring(), problem["parameters"], problem["order"])
    with Control(proof, progress=False) as control:
        return discrete_basis(family, ideal, problem["on"], False, control, strategy)


def segment_summary(result, problem):
    """Return the number of points and the heads of each segment, as problems record them."""
    space, fibre = ring_of({"field": problem["field"]}, problem["parameters"]), ring_of(problem)
    count = len(problem["variables"])

    def head(polynomial):
        return list(fibre({exponents[:count]: 1 for exponents in polynomial.dict()}).exponents()[0])

    return sorted(
        [space.ideal(list(map(space, zero))).vector_space_dimension(), sorted(map(head, basis))]
        for zero, basis in result.segments
    )
