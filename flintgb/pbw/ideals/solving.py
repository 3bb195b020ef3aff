"""The methods by which an ideal with finitely many zeros is solved."""

from __future__ import annotations

import time
from itertools import count
from typing import TYPE_CHECKING, Any, Unpack, cast

from ...core.arguments import as_choice, as_flag, as_integer
from ...core.errors import InputError
from ...core.fields.rationals import QQ
from ...core.fields.univariate import Univariate
from ...core.foreign import plotting
from ...core.runtime.control import Control
from ...operations.commutative.solving.balls import balls, count_real
from ...operations.commutative.solving.finite import Equations
from ...operations.commutative.solving.points import points_in_field
from ...operations.commutative.solving.representation import minimal_polynomial, multiplicities, representation
from ...operations.extensions import resorted, with_fast_order
from ..element import Element
from ..options import Options, controlled
from .solutions import Part, UnivariateRepresentation, Variety

if TYPE_CHECKING:
    from ..ring import PBWAlgebra
    from .ideal import Ideal

# Arb's precision is a machine word, and each number takes an eighth of it in bytes.
_MOST_BITS = 2**24


class Solvable:
    """Methods of a commutative ideal."""

    def variety(
        self, over: str = "field", bits: int = 53, multiplicities: bool = False, **options: Unpack[Options]
    ) -> Variety:
        """
        Return the distinct solutions of a system that has finitely many.

        INPUT:

        - ``over`` -- ``"field"`` for the points whose coordinates lie in the ring's field, or for a ring over QQ
          ``"real"`` or ``"complex"``
        - ``bits`` -- the relative accuracy of each real or complex coordinate
        - ``multiplicities`` -- whether to return pairs of a point and its multiplicity
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a :class:`~flintgb.pbw.ideals.solutions.Variety`: a sorted list of dicts from names to coordinates.
        Real and complex ones are FLINT's ``arb`` and ``acb``. The balls of a point hold it and meet those of no other,
        and a coordinate that vanishes is exactly 0. With infinitely many solutions, an error gives their dimension.

        EXAMPLES::

            >>> I = PolynomialRing(QQ, "x, y").ideal("x^2 + y^2 - 5", "(x*y - 2)*(x - y)")
            >>> I.variety()
            [{'x': -2, 'y': -1}, {'x': -1, 'y': -2}, {'x': 1, 'y': 2}, {'x': 2, 'y': 1}]
            >>> [point["x"].str(6, radius=False) for point in I.variety("real")]
            ['-2.00000', '-1.58114', '-1.00000', '1.00000', '1.58114', '2.00000']
            >>> PolynomialRing(GF(7), "x, y").ideal("x^2 - y", "y^2 - y").variety(multiplicities=True)
            [({'x': 0, 'y': 0}, 2), ({'x': 1, 'y': 1}, 1), ({'x': 6, 'y': 1}, 1)]

        ALGORITHM:

        The roots of the :meth:`rational_univariate_representation`, which over QQ is confirmed at a fresh prime, and
        checked exactly with ``proof=True``. Real roots are isolated by Descartes's rule.
        """
        ideal = cast("Ideal", self)
        as_choice(over, "over", ("field", "real", "complex"))
        if (bits := as_integer(bits, "bits", minimum=1)) > _MOST_BITS:
            raise InputError(f"bits must be at most {_MOST_BITS}")
        with controlled(options) as control:
            return variety(ideal, over, bits, as_flag(multiplicities, "multiplicities"), control)

    def count_real_points(self, positive: bool = False, **options: Unpack[Options]) -> int:
        """
        Return the number of distinct real solutions of a system over QQ that has finitely many complex ones.

        INPUT:

        - ``positive`` -- whether to count only the points whose coordinates are all positive
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: an integer.

        EXAMPLES::

            >>> I = PolynomialRing(QQ, "x, y").ideal("x^4 - 2", "y^3 - x*y")
            >>> I.count_real_points(), I.count_real_points(positive=True)
            (4, 1)
        """
        ideal, positive = cast("Ideal", self), as_flag(positive, "positive")
        with controlled(options) as control:
            parts = representation(_system(ideal, control, "real"), control).parts
            return sum(count_real(part, positive, control) for part in parts)

    def rational_univariate_representation(self, **options: Unpack[Options]) -> UnivariateRepresentation:
        """
        Return the distinct solutions as rational functions of the roots of one polynomial.

        INPUT:

        - ``options`` -- as for ``groebner_basis``. If no variable separates the points, ``seed`` decides the form.

        OUTPUT: a :class:`~flintgb.pbw.ideals.solutions.UnivariateRepresentation`. Without points, its polynomial is 1.

        EXAMPLES::

            >>> U = PolynomialRing(QQ, "x, y").ideal("x^2 - y", "y^2 - x - 1").rational_univariate_representation()
            >>> U.form, U.polynomial, U.numerators["x"]
            (y, t^4 - 2*t^2 - t + 1, 3*t^2 + 1)

        ALGORITHM:

        Block Wiedemann on the sparse matrix of the form. Over QQ it runs modulo primes, and its result is lifted.
        """
        ideal, start = cast("Ideal", self), time.perf_counter()
        ring, line = ideal.ring(), _line(ideal.ring())
        with controlled(options) as control:
            found = representation(_system(ideal, control), control)
            parts = [
                Part(ring._wrap(form.as_dict()), _element(line, modulus), tuple(_element(line, f) for f in numerators))
                for form, modulus, numerators in found.parts
            ]
        parts = parts or [Part(ring.zero(), line.one(), (line.zero(),) * ring.ngens())]
        statistics = {"dimension": found.size, "seconds": time.perf_counter() - start}
        return UnivariateRepresentation(parts, found.proved and ideal._origin is None, statistics)

    def minimal_polynomial(self, element: Any, **options: Unpack[Options]) -> Element:
        """
        Return the monic polynomial `m` of least degree with `m(f)` in the ideal, which must have finitely many zeros.

        INPUT:

        - ``element`` -- the polynomial `f`
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a polynomial in one variable ``t``. Its roots are the values of `f` at the solutions.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").ideal("x^2 - 2", "y^2 - 3").minimal_polynomial("x + y")
            t^4 - 10*t^2 + 1
        """
        ideal = cast("Ideal", self)
        terms = ideal.ring()._element(element)._dict
        with controlled(options) as control:
            system = _system(ideal, control)
            return _element(_line(ideal.ring()), minimal_polynomial(system, system.algebra.sort(terms), control)[0])

    def plot_variety(self, ax: Any = None, window: Any = None, **options: Unpack[Options]) -> Any:
        """
        Draw the real curve of each generator in two variables over QQ, and their common points. This needs matplotlib.

        INPUT:

        - ``ax`` -- the matplotlib axes to draw on; by default those of a new figure
        - ``window`` -- ``(left, right, bottom, top)``; by default a square about the points
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: the axes. If the solutions are infinitely many, only the curves are drawn.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").ideal("x^2 + y^2 - 4", "x*y - 1").plot_variety().get_xlabel()
            'x'
        """
        with controlled(options) as control:
            return plotting.curves.plot_system(self, ax, window, control)


def variety(ideal: Ideal, over: str, bits: int, are_counted: bool, control: Control) -> Variety:
    start, system, field = time.perf_counter(), _system(ideal, control, over), ideal.ring().base_ring()
    if over == "field":
        found, proved = points_in_field(system, are_counted, control)
        found = [(list(map(field._handed_out, point)), multiplicity) for point, multiplicity in found]
    else:
        (parts, size, proved), found = representation(system, control), []
        for part in parts:
            factors = multiplicities(system, part, size, control) if are_counted else [(part.polynomial, 1)]
            found += balls(part, factors, over == "real", bits, control)
    named = [(dict(zip(ideal.ring().variable_names(), point)), multiplicity) for point, multiplicity in found]
    points = named if are_counted else [point for point, _ in named]
    return Variety(points, proved and ideal._origin is None, {"seconds": time.perf_counter() - start})


def _system(ideal: Ideal, control: Control, over: str = "field") -> Equations:
    ring = ideal.ring()
    ring._require_commutative("solving")
    if over != "field" and ring.base_ring() != QQ:
        advice = "; make its generator a variable" * (not ring.characteristic() and not ring.base_ring().parameters())
        raise InputError(f"{over} points need coefficients in QQ, not in {ring.base_ring()}{advice}")
    ideal._certify(control)
    easiest = ideal._easiest(control)
    if ring.base_ring() != QQ or control.proof:
        return Equations(easiest._algebra, easiest._terms(), easiest._basis(control)._result())
    known = easiest._usable_basis(control)
    if known is None or easiest._algebra.has_degree_order or known == list(easiest.gens()):
        return Equations(easiest._algebra, easiest._terms(), None if known is None else known._result())
    # The generators are run again at each prime, which under this order could take far longer.
    fast = with_fast_order(easiest._algebra)
    return Equations(fast, resorted(fast, easiest._terms()))


def _line(ring: PBWAlgebra) -> PBWAlgebra:
    """Return the polynomials in t, or in the like if the ring has that name."""
    taken = {*ring.variable_names(), *ring.base_ring().variable_names()}
    names = ("t", "T") if {"t", "T"} - taken else (f"t{index}" for index in count())
    name = next(name for name in names if name not in taken)
    return ring._commutative_twin()._from_relations(ring.base_ring(), [name], {}, "degrevlex")


def _element(line: PBWAlgebra, polynomial: Univariate) -> Element:
    return line._wrap({(power,): value for power, value in enumerate(polynomial.coeffs()) if value})
