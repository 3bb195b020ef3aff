"""Discrete comprehensive Gröbner bases: one basis for all the points of a finite set of parameter values."""

from __future__ import annotations

import time
from collections.abc import Iterable, Mapping
from functools import reduce
from typing import Any, NamedTuple, Unpack

from ...core.arguments import Names
from ...core.errors import InputError
from ...core.monomials import Monomial
from ...core.orders import TermOrder
from ...core.runtime.control import Control
from ...pbw.coercion import adopted
from ...pbw.computed import Computed
from ...pbw.element import Element
from ...pbw.ideals.basis import GroebnerBasis
from ...pbw.ideals.ideal import Ideal
from ...pbw.ideals.operations import intersection, saturation
from ...pbw.options import Options, controlled
from ..element import Residue
from ..family import Family, Fraction, Nested, Polynomials, ring_of
from ..ring import ZeroDimensionalRing
from .fibres import Strategy
from .noncommutative import remainder_at_points, solve_at_points
from .reduction import remainder
from .solving import solve


class DiscreteSegment(NamedTuple):
    """
    The points at which the reduced bases have the same heads.

    - ``zero`` -- the reduced basis of the radical ideal of the points
    - ``basis`` -- polynomials that specialise to the reduced basis at each of the points, the largest head first

    EXAMPLES::

        >>> R = PolynomialRing(QQ, "x, a")
        >>> B = discrete_comprehensive_basis(R.ideal("a*x - 1"), "a", on=["a^2 - a"])
        >>> [(segment.zero, segment.basis) for segment in B.segments]
        [([a], [1]), ([a - 1], [x - 1])]
    """

    zero: Polynomials
    basis: Polynomials


class DiscreteBasis(Computed):
    """
    What :func:`~flintgb.discrete_comprehensive_basis` returns. All its polynomials lie in the ring of the ideal.

    EXAMPLES::

        >>> R = PolynomialRing(QQ, "x, a")
        >>> discrete_comprehensive_basis(R.ideal("a*x^2 + x - 1"), "a", on=["a^2 - a"])
        Discrete comprehensive basis in x over 2 segments:
          where a = 0: [x - 1]
          where a - 1 = 0: [x^2 + x - 1]
    """

    def __init__(
        self,
        family: Family,
        basis: Iterable[Element],
        segments: Iterable[DiscreteSegment],
        proved: bool,
        statistics: Mapping[str, Any],
    ) -> None:
        super().__init__(proved, statistics)
        self._family, self._basis, self._segments = family, Polynomials(basis), tuple(segments)
        #: K[A]/I. A result that was loaded finds it again from the segments.
        self._points: ZeroDimensionalRing | None = None

    @property
    def basis(self) -> Polynomials:
        """
        The reduced Gröbner basis over K[A]/I, the largest head first.

        Each leading coefficient is idempotent. At any point, the elements that do not vanish are the reduced basis.

        EXAMPLES::

            >>> R = PolynomialRing(QQ, "x, a")
            >>> B = discrete_comprehensive_basis(R.ideal("a*x - 1"), "a", on=["a^2 - a"])
            >>> B.basis
            [x*a - a, -a + 1]
        """
        return self._basis

    @property
    def segments(self) -> tuple[DiscreteSegment, ...]:
        """
        One segment for each set of heads, from the most points to the fewest.

        EXAMPLES::

            >>> R = PolynomialRing(QQ, "x, a")
            >>> B = discrete_comprehensive_basis(R.ideal("a*x - 1"), "a", on=["a^2 - a"])
            >>> [segment.zero for segment in B.segments]
            [[a], [a - 1]]
        """
        return self._segments

    def specialize(self, point: Any, **options: Unpack[Options]) -> GroebnerBasis:
        """
        Return the reduced basis at one of the points, in the algebra of the variables alone.

        INPUT:

        - ``point`` -- maps each parameter to its value, or lists the values. They lie in the ring's field,
          or in one :class:`~flintgb.NumberField`, which is then the field of the result.
        - ``options`` -- as for ``groebner_basis``; ``proof=True`` needs a result that is proved

        OUTPUT: a :class:`~flintgb.pbw.basis.GroebnerBasis`. A point outside the set is an error.

        EXAMPLES::

            >>> R = PolynomialRing(QQ, "x, a")
            >>> B = discrete_comprehensive_basis(R.ideal("a*x - 1"), "a", on=["a^3 - 2*a"])
            >>> B.specialize({"a": 0}), B.specialize({"a": NumberField("r^2 - 2").gen()})
            ([1], [x - 1/2*r])
        """
        family = self._family
        values = family.point(point)
        for segment in self._segments:
            if family.vanishes(segment.zero, values):
                return family.specialize(segment.basis, values, self._proved, options)
        raise InputError(
            f"the point {family.describe(values)} lies outside V(I): it is no zero of the ideal `on`, or was left out"
        )

    def reduce(self, element: Any, **options: Unpack[Options]) -> Element:
        """
        Return the remainder over K[A]/I, which at each point is the normal form there.

        INPUT:

        - ``element`` -- a polynomial in the variables and the parameters
        - ``options`` -- as for ``groebner_basis``; ``proof=True`` needs a result that is proved

        OUTPUT: a polynomial whose coefficients are normal forms modulo `I`. It is zero exactly if the element lies in
        the ideal at every point.

        EXAMPLES::

            >>> R = PolynomialRing(QQ, "x, a")
            >>> B = discrete_comprehensive_basis(R.ideal("a*x - a"), "a", on=["a^2 - a"])
            >>> B.reduce("x^2"), B.reduce("a*x^2 - a")
            (-x^2*a + x^2 + a, 0)

        ALGORITHM:

        The monomial reduction of Kurata and Noro: a divisor acts where its leading coefficient is nonzero.
        """
        family, algebra = self._family, self._family.fibre._algebra
        numerator, denominator = family.fraction(family.ring._element(element))
        with controlled(options) as control:
            if control.proof and not self._proved:
                raise InputError("this result is not proved, and so no remainder is; compute it with proof=True")
            points = self._ring_of_points(control)

            def over_points(nested: Nested) -> dict[Monomial, Residue]:
                return {m: points(Element(family.parameter_ring, terms)) for m, terms in nested.items()}

            scale, basis = over_points({(): denominator})[()].inverse(**options), list(map(family.nested, self._basis))
            if family.relations:
                rest = over_points(remainder_at_points(family, numerator, basis, points._quotient, control))
            else:
                rest = remainder(
                    algebra, over_points(numerator), [algebra.sort(over_points(f)) for f in basis], control
                )
            return family.element({monomial: (value * scale).dict() for monomial, value in rest.items()})

    def _ring_of_points(self, control: Control) -> ZeroDimensionalRing:
        if self._points is None:
            ideals = [_parameter_ideal(self._family, list(segment.zero)) for segment in self._segments]
            whole = reduce(lambda first, second: intersection(first, second, control.proving()), ideals)
            self._points = ZeroDimensionalRing._under(whole, False, control.proving())
        return self._points

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, DiscreteBasis):
            return NotImplemented
        return self._family == other._family and self._segments == other._segments

    def __hash__(self) -> int:
        return hash((self._family, self._segments))

    def __reduce__(self) -> tuple[Any, ...]:
        return DiscreteBasis, (self._family, tuple(self._basis), self._segments, self._proved, self._statistics)

    def __repr__(self) -> str:
        count, variables = len(self._segments), ", ".join(self._family.variables) or "no variables"
        lines = [f"Discrete comprehensive basis in {variables} over {count} segment{'s' * (count != 1)}:"]
        lines += [f"  where {' = '.join([*map(repr, zero or [0]), '0'])}: {basis}" for zero, basis in self._segments]
        return "\n".join(lines)

    def _latex_(self) -> str:
        rows = [
            " & ".join(r",\ ".join(f._latex_() for f in part) or "0" for part in segment) for segment in self._segments
        ]
        return r"\begin{array}{l|l}\text{zero} & \text{basis} \\ \hline " + r" \\ ".join(rows) + r"\end{array}"


def discrete_comprehensive_basis(
    ideal: Ideal,
    parameters: Names,
    on: Any,
    order: str | TermOrder = "degrevlex",
    *,
    radical: bool = False,
    **options: Unpack[Options],
) -> DiscreteBasis:
    """
    Return one Gröbner basis that is valid at each of finitely many values of the parameters, and its segments.

    INPUT:

    - ``ideal`` -- an ideal of a polynomial ring over any field, or a left ideal as for :func:`comprehensive_system`
    - ``parameters`` -- the names of central variables, and of any generators of a field of rational functions
    - ``on`` -- generators of a radical zero-dimensional ideal in the parameters, that ideal,
      or its :class:`ZeroDimensionalRing`
    - ``order`` -- the term order on the variables
    - ``radical`` -- whether to pass to the radical of ``on`` first
    - ``options`` -- ``proof``, ``time_limit``, ``threads``, ``executor`` and ``progress``, as for ``groebner_basis``

    OUTPUT: a :class:`~flintgb.zerodim.discrete.DiscreteBasis`. Points at which a generator or a relation is undefined,
    or at which a relation loses its leading term, are left out.

    EXAMPLES::

        >>> R = PolynomialRing(QQ, "x, y, a")
        >>> B = discrete_comprehensive_basis(R.ideal("a*x - y", "y^2 - a"), "a", on=["a^2 - a"])
        >>> B.basis
        [y^2*a - a, x*a - y*a, -y*a + y]
        >>> B.specialize({"a": 1})
        [y^2 - 1, x - y]

    ALGORITHM:

    Buchberger's algorithm over the von Neumann regular ring K[A]/I (Kurata and Noro), with boolean closure, sugar,
    the criteria of Gebauer and Möller and, over QQ, a trace modulo a prime. In a noncommutative algebra the engines run
    over the field of each point, and their bases are interpolated.
    """
    ideal = adopted(ideal)
    family = Family(ring_of(ideal), parameters, order)
    with controlled(options) as control:
        return discrete_basis(family, ideal, on, radical, control)


def discrete_basis(
    family: Family, ideal: Ideal, on: Any, radical: bool, control: Control, strategy: Strategy | None = None
) -> DiscreteBasis:
    """Do the work of `discrete_comprehensive_basis` under a caller's control."""
    start = time.perf_counter()
    on = on.defining_ideal() if isinstance(on, ZeroDimensionalRing) else on
    generators, certain = family.generators(ideal, control)
    if isinstance(on, Ideal):
        on._certify(control)
        certain &= on._origin is None
    fractions, algebra = list(map(family.fraction, generators)), family.fibre._algebra
    points = ZeroDimensionalRing._under(_where_defined(family, fractions, on, control), radical, control)
    numerators = [numerator for numerator, _ in fractions]
    if family.relations:
        solution = solve_at_points(family, numerators, points._quotient, control)
    else:
        solution = solve(algebra, numerators, points._quotient, control, strategy)
    segments = [
        DiscreteSegment(
            Polynomials(family.element({algebra.unit: condition.as_dict()}) for condition in stratum.zero),
            Polynomials(map(family.element, stratum.basis)),
        )
        for stratum in solution.strata
    ]
    basis = list(map(family.element, solution.basis))
    statistics = {**solution.counters, "seconds": time.perf_counter() - start}
    proved = points._proved and solution.proved and certain
    result = DiscreteBasis(family, basis, segments, proved, statistics)
    result._points = points
    return result


def _where_defined(family: Family, generators: list[Fraction], on: Any, control: Control) -> Ideal:
    """Return the ideal of the points of `on` that neither the relations nor the generators leave out."""
    ideal, ring, head = _parameter_ideal(family, on), family.parameter_ring, family.fibre._algebra.relation_head
    scales = [form.numerator[head(*pair)] for pair, form in family.relations.items()]
    denominators = [form.denominator for form in (*generators, *family.relations.values())]
    for unit in dict.fromkeys(Element(ring, terms).monic() for terms in scales + denominators):
        if not unit.is_constant():
            ideal = saturation(ideal, ring.ideal(unit), control)
    return ideal


def _parameter_ideal(family: Family, on: Any) -> Ideal:
    """Return `on` as an ideal in the parameters. One that is there already is kept, as it may know its basis."""
    ring = family.parameter_ring
    if isinstance(on, Ideal) and on.ring() == ring:
        return on
    return ring.ideal([Element(ring, terms) for terms in family.conditions(on, "on")])
