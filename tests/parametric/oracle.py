"""Slow and obvious checks of comprehensive systems and bases, which use nothing of `flintgb.parametric`."""

import math
from itertools import combinations, product

from flintgb import PolynomialRing
from flintgb.core.monomials import minimal_monomials
from tests.strategies import random_exponents


def random_family(random, field, variables="x, y", parameters="a, b", degree=2):
    """Return an ideal most of whose coefficients are short polynomials in the parameters."""
    ring = PolynomialRing(field, f"{variables}, {parameters}")
    counts = [len(names.split(",")) for names in (variables, parameters)]

    def polynomial():
        return ring(
            {
                random_exponents(random, counts[0], random.randint(0, degree))
                + random_exponents(random, counts[1], random.choice((0, 1, 1, 2))): random.choice((-1, 1, 1, 2))
                for _ in range(random.randint(2, 3))
            }
        )

    return ring.ideal([polynomial() for _ in range(random.randint(2, 3))])


def all_points(parameters, values):
    return [dict(zip(parameters, point)) for point in product(values, repeat=len(parameters))]


def images(polynomials, point, fibre):
    """Return the polynomials with the point put in, zeros included."""

    def image(f):
        total = fibre.zero()
        for exponents, coefficient in f.dict().items():
            powers = dict(zip(f.parent().variable_names(), exponents))
            value = math.prod((point[name] ** powers[name] for name in point), start=coefficient)
            total += fibre({tuple(powers[name] for name in fibre.variable_names()): value})
        return total

    return list(map(image, polynomials))


def heads(polynomials):
    return [f.exponents()[0] for f in polynomials if f]


def check_basis_at(point, fibre, ideal, polynomials):
    """Return the reduced basis at the point, of which the images of `polynomials` must be a Gröbner basis."""
    wanted = fibre.ideal(images(ideal.gens(), point, fibre)).groebner_basis()
    found = images(polynomials, point, fibre)
    assert minimal_monomials(heads(found)) == minimal_monomials(heads(wanted))
    assert not any(f.reduce(wanted) for f in found)
    return wanted


def holds(zero, nonzero, point, fibre):
    return not any(images(zero, point, fibre)) and any(images(nonzero, point, fibre))


def check_system_at(point, fibre, ideal, system):
    (segment,) = [s for s in system if holds(s.zero, s.nonzero, point, fibre)]
    wanted = check_basis_at(point, fibre, ideal, segment.basis)
    assert heads(images(segment.basis, point, fibre)) == heads(images(segment.heads, point, fibre)) == heads(wanted)
    assert system.specialize(point) == wanted
    assert [s for s in system if point in s] == [segment]


def check_cover_at(point, fibre, ideal, cover):
    (segment,) = [s for s in cover if holds(s.zero, s.nonzero, point, fibre)]
    wanted = check_basis_at(point, fibre, ideal, segment.basis)
    assert {f.monic() for f in images(segment.basis, point, fibre) if f} == set(wanted)
    assert cover.specialize(point) == wanted
    assert [s for s in cover if any(point in component for component in s.components)] == [segment]


def is_empty(ring, zero, *nonzeros):
    """Tell, by Rabinowitsch's trick, whether V(zero) without each V(nonzero) has no point in the algebraic closure."""
    larger = PolynomialRing(ring.base_ring(), [*ring.variable_names(), "t"])
    return all(
        1 in larger.ideal([*map(larger, zero), 1 - larger("t") * math.prod(map(larger, choice))])
        for choice in product(*nonzeros)
    )


def check_segments(ring, system):
    """The segments are not empty, are disjoint, and have squarefree conditions."""
    for segment in system:
        assert not is_empty(ring, segment.zero, segment.nonzero)
        for condition in (*segment.zero, *segment.nonzero):
            assert condition and all(power == 1 for _, power in condition._flint.factor_squarefree()[1])
    for first, second in combinations(system, 2):
        assert is_empty(ring, [*first.zero, *second.zero], first.nonzero, second.nonzero)
