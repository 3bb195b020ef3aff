"""Signature bases as users get them."""

from __future__ import annotations

import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from ...core.arguments import as_choice
from ...core.runtime.control import Control
from ...core.text.printing import format_monomial
from ...engines.choice import signature_basis as run_engine
from ...engines.exact.signature import MODULE_ORDERS
from ...engines.result import Signature
from ..computed import Computed
from ..element import Element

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
    ) -> None:
        super().__init__(proved, statistics)
        self._ring, self._module_order = ring, module_order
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
        return SignatureBasis, (self._ring, self._module_order, elements, syzygies, self._proved, self._statistics)

    def _format(self, signature: Signature) -> str:
        index, exponents = signature
        multiplier = format_monomial(exponents, self._ring.variable_names()) + "*" if any(exponents) else ""
        return f"{multiplier}e_{index}"

    def __repr__(self) -> str:
        lines = [f"  {self._format(signature)}: {element}" for signature, element in self._elements]
        syzygies = ", ".join(map(self._format, self._syzygy_signatures)) or "none"
        return "\n".join([f"Signature basis ({self._module_order})", *lines, f"Syzygy signatures: {syzygies}"])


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
    return SignatureBasis(ring, module_order, elements, result.syzygy_signatures, result.proved, statistics)
