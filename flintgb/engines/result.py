"""What an engine returns."""

from typing import Any, NamedTuple

from ..core.monomials import Monomial, TermList


class Result(NamedTuple):
    """A reduced basis: monic, largest head first. Its statistics name the ``engine`` and hold its counters."""

    basis: list[TermList]
    proved: bool
    statistics: dict[str, Any]

    def given(self, *premises: bool) -> "Result":
        """Return the result as proved only if all that it rests on is."""
        return self._replace(proved=self.proved and all(premises))


class Signature(NamedTuple):
    """
    The module monomial `m e_i`.

    INPUT:

    - ``index`` -- the generator's place `i`, from 0
    - ``exponents`` -- the exponents of the monomial `m`

    OUTPUT: a named tuple.

    EXAMPLES::

        >>> S = PolynomialRing(QQ, "x, y").ideal("x^2", "y").signature_basis()
        >>> S.syzygy_signatures == [Signature(index=1, exponents=(2, 0))]
        True
    """

    index: int  # type: ignore[assignment]  # hides the method of tuples
    exponents: Monomial


class SignatureResult(NamedTuple):
    """
    The minimal signature basis, and the minimal generators of the syzygies' leading module, both by rising signature.

    The elements are monic and no term of one has a regular reducer, which makes them unique.
    """

    elements: list[tuple[Signature, TermList]]
    syzygy_signatures: list[Signature]
    proved: bool
    statistics: dict[str, Any]
