"""Signature bases as users get them."""

from __future__ import annotations

import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Unpack

from ...core.arguments import as_choice, as_integer, as_sequence, shown
from ...core.errors import InputError
from ...core.monomials import Coefficient
from ...core.runtime.control import Control
from ...core.text.printing import format_monomial
from ...engines.choice import signature_basis as run_engine
from ...engines.exact.representations import Representations
from ...engines.exact.signature import MODULE_ORDERS
from ...engines.result import Signature
from ..computed import Computed
from ..element import Element
from ..options import Options, controlled

if TYPE_CHECKING:
    from ..ring import PBWAlgebra


class SignatureBasis(Computed):
    """
    The minimal signature basis of a list of generators, with the heads of their syzygies.

    Iterating over it gives its ``elements``. Its ``statistics`` count the ``pairs`` made, those that each criterion
    dropped, and the ``reductions``.

    EXAMPLES::

        >>> WeylAlgebra(QQ, "x").ideal("x", "dx").signature_basis().elements[-1]
        (Signature(index=1, exponents=(1, 0)), 1)
    """

    def __init__(
        self,
        ring: PBWAlgebra,
        module_order: str,
        elements: Iterable[tuple[Signature, Element]],
        syzygy_signatures: Iterable[Signature],
        proved: bool,
        statistics: Mapping[str, Any],
        generators: Iterable[Element] | None = None,
    ) -> None:
        super().__init__(proved, statistics)
        self._ring, self._module_order = ring, module_order
        #: Older files and pickles lack them.
        self._generators = None if generators is None else tuple(generators)
        self._elements = tuple((Signature(*signature), element) for signature, element in elements)
        self._syzygy_signatures = tuple(Signature(*signature) for signature in syzygy_signatures)

    @property
    def elements(self) -> list[tuple[Signature, Element]]:
        """
        The pairs (signature, element) by rising signature. The elements are monic and form a Gröbner basis.

        EXAMPLES::

            >>> S = PolynomialRing(QQ, "x, y").ideal("x^2", "y").signature_basis()
            >>> S.elements
            [(Signature(index=1, exponents=(0, 0)), y), (Signature(index=0, exponents=(0, 0)), x^2)]
        """
        return list(self._elements)

    @property
    def syzygy_signatures(self) -> list[Signature]:
        """
        The minimal generators of the syzygies' leading module, by rising signature.

        EXAMPLES::

            >>> S = PolynomialRing(QQ, "x, y").ideal("x^2", "y").signature_basis()
            >>> S.syzygy_signatures
            [Signature(index=1, exponents=(2, 0))]
        """
        return list(self._syzygy_signatures)

    @property
    def module_order(self) -> str:
        """
        The order of the signatures: ``"schreyer"``, ``"top"`` or ``"pot"``.

        EXAMPLES::

            >>> S = PolynomialRing(QQ, "x, y").ideal("x^2", "y").signature_basis()
            >>> S.module_order
            'schreyer'
        """
        return self._module_order

    def ring(self) -> PBWAlgebra:
        """
        Return the ring.

        EXAMPLES::

            >>> S = PolynomialRing(QQ, "x, y").ideal("x^2", "y").signature_basis()
            >>> S.ring().gens()
            (x, y)
        """
        return self._ring

    def signature(self, element: Any, **options: Unpack[Options]) -> Signature | None:
        """
        Return the signature of a member of the ideal: the least head that a vector of its cofactors can have.

        INPUT:

        - ``element`` -- a member of the ideal
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a :class:`~flintgb.Signature`, or None for zero.

        EXAMPLES::

            >>> WeylAlgebra(QQ, "x").ideal("x", "dx").signature_basis().signature(1)
            Signature(index=1, exponents=(1, 0))
        """
        with controlled(options) as control:
            division, coordinates = self._coordinates(element, control)
            return division.largest(coordinates) if coordinates else None

    def minimal_representation(self, element: Any, **options: Unpack[Options]) -> list[Element]:
        """
        Return the only cofactors of a member in which no term is the head of a syzygy.

        INPUT:

        - ``element`` -- a member of the ideal
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a list with ``element == sum(c*g)`` over the ideal's generators. Its head is the signature.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").ideal("x", "y").signature_basis().minimal_representation("x*y + y^2")
            [y, y]
        """
        with controlled(options) as control:
            division, coordinates = self._coordinates(element, control)
            return list(map(self._ring._wrap, division.minimal_representation(coordinates)))

    def regular_reduce(self, element: Any, signature: Any = None, **options: Unpack[Options]) -> Element:
        """
        Return what is left of a member after all reductions by members of smaller signature.

        INPUT:

        - ``element`` -- a member of the ideal
        - ``signature`` -- the bound, as a pair of an index and exponents; by default the element's own signature
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: an element in which no term has such a reduction. It is zero if its signature was below the bound.

        EXAMPLES::

            >>> S = PolynomialRing(QQ, "x, y").ideal("x^2 - y", "x*y - 1").signature_basis()
            >>> S.regular_reduce("x*(x*y - 1)")
            y^2 - x
        """
        with controlled(options) as control:
            member = self._ring._element(element)
            division, coordinates = self._coordinates(member, control)
            if signature is None and not coordinates:
                return member
            bound = division.largest(coordinates) if signature is None else self._as_signature(signature)
            return self._ring._wrap(division.regular_remainder(member._dict, bound))

    def _as_signature(self, given: Any) -> Signature:
        pair, count = as_sequence(given, "a signature"), len(self._generators or ())
        if len(pair) != 2 or (index := as_integer(pair[0], "the index of a signature", minimum=0)) >= count:
            raise InputError(f"a signature is a pair of an index below {count} and exponents, not {shown(given)}")
        return Signature(index, self._ring._as_exponents(pair[1]))

    def _coordinates(self, element: Any, control: Control) -> tuple[Representations, dict[Signature, Coefficient]]:
        if self._generators is None:
            raise InputError("this signature basis was saved without its generators; compute it again from the ideal")
        if control.proof and not self._proved:
            raise InputError("this signature basis is not proved; compute it with proof=True")
        member, generators = self._ring._element(element), [generator._terms for generator in self._generators]
        basis = [(signature, polynomial._terms) for signature, polynomial in self._elements]
        division = Representations(self._ring._algebra, generators, self._module_order, basis, control)
        if (coordinates := division.coordinates(member._dict)) is None:
            raise InputError(f"{shown(member)} is not in the ideal, and only members have a signature")
        return division, coordinates

    def __iter__(self) -> Iterator[tuple[Signature, Element]]:
        return iter(self._elements)

    def __len__(self) -> int:
        return len(self._elements)

    def _identity(self) -> tuple[Any, ...]:
        return self._ring, self._module_order, self._elements, self._syzygy_signatures

    def __eq__(self, other: object) -> bool:
        return self._identity() == other._identity() if isinstance(other, SignatureBasis) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._identity())

    def __reduce__(self) -> tuple[Any, ...]:
        elements = [(tuple(signature), element) for signature, element in self._elements]
        syzygies = [tuple(signature) for signature in self._syzygy_signatures]
        known = self._proved, self._statistics, self._generators
        return SignatureBasis, (self._ring, self._module_order, elements, syzygies, *known)

    def _format(self, signature: Signature) -> str:
        index, exponents = signature
        multiplier = format_monomial(exponents, self._ring.variable_names()) + "*" if any(exponents) else ""
        return f"{multiplier}e_{index}"

    def __repr__(self) -> str:
        lines = [f"  {self._format(signature)}: {element}" for signature, element in self._elements]
        syzygies = ", ".join(map(self._format, self._syzygy_signatures)) or "none"
        return "\n".join([f"Signature basis ({self._module_order})", *lines, f"Syzygy signatures: {syzygies}"])

    def _latex_(self) -> str:
        names = self._ring._latex_names
        rows = (
            f"{format_monomial(signature.exponents, names, latex=True)} e_{{{signature.index}}} & {element._latex_()}"
            for signature, element in self._elements
        )
        return r"\begin{array}{r|l}" + r" \\ ".join(rows) + r"\end{array}"


def signature_basis(
    ring: PBWAlgebra, generators: Sequence[Element], module_order: str, control: Control
) -> SignatureBasis:
    """Return the minimal signature basis of the left ideal with these generators."""
    as_choice(module_order, "module order", MODULE_ORDERS)
    start = time.perf_counter()
    result = run_engine(ring._algebra, [generator._terms for generator in generators], module_order, control)
    polynomials = ring._from_terms(polynomial for _, polynomial in result.elements)
    elements = zip((signature for signature, _ in result.elements), polynomials)
    statistics = {**result.statistics, "seconds": time.perf_counter() - start}
    return SignatureBasis(ring, module_order, elements, result.syzygy_signatures, result.proved, statistics, generators)
