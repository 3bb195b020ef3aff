"""Scripts for Macaulay2, which has polynomial rings and Weyl algebras, and the polynomials that it prints."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cached_property

from ..core.errors import InputError
from ..core.monomials import weigh
from ..core.order_rows import dense_row
from ..pbw.element import Element
from ..pbw.ring import PBWAlgebra
from .names import SHORT_NAME
from .orders import Block, blocks_of
from .scripts import Script, commas

# A session binds o1, o2, ... to its outputs.
_NAME = re.compile(rf"(?!o[0-9]){SHORT_NAME}[0-9]*")
_RESERVED = "CC GF HH OO QQ RR Up ZZ dd do gb hh id if ii in of on oo or pi to chi zeta Gamma"
# Digits alone on a line: exponents, which are indented, or the denominator under a bar in the first column.
_RAISED = re.compile(r"^(?: +[0-9]|[0-9]+ +[0-9]|[0-9]+\r?\n-.*\n[0-9])[ 0-9]*\r?$", re.MULTILINE)
_LOWERED = re.compile(r"(?: +[0-9]+(?:,[0-9]+)*)*|[ 0-9]*")
# The interpreter descends once for each plus sign.
_LONGEST_SUM = 100


class Macaulay2Script(Script):
    system, comment = "Macaulay2", "--"

    def is_legal(self, name: str) -> bool:
        return name not in _RESERVED.split() and bool(_NAME.fullmatch(name))

    def ring_lines(self, exponent: int) -> list[str]:
        options = [f"MonomialOrder => {{{commas(self._order())}}}"]
        if not self.ring.is_commutative():
            options.append(f"WeylAlgebra => {{{commas(self._weyl_pairs())}}}")
        return [*self._field_lines(), f"R = groundField[{commas([*_symbols(self.variables), *options])}];"]

    def _field_lines(self) -> list[str]:
        prime = f"ZZ/{self.field.characteristic()}" if self.field.characteristic() else "QQ"
        polynomials = f"{prime}[{commas(_symbols(self.parameters))}]"
        if self.field._minimal_polynomial() is not None:
            modulus = self.in_generator(self.field._minimal_polynomial())
            return [f"groundField = {polynomials};", f"groundField = toField(groundField/({modulus}));"]
        return [f"groundField = frac({polynomials});" if self.parameters else f"groundField = {prime};"]

    def _order(self) -> list[str]:
        order = self.ring.term_order()
        if (blocks := blocks_of(order)) is None:
            return [*(f"Weights => {{{commas(row)}}}" for row in order.matrix()), "Lex"]
        return list(map(_block, blocks))

    def _weyl_pairs(self) -> list[str]:
        """Return the pairs, and last the variable `h` if every commutator is its square."""
        algebra, names = self.ring._algebra, self.variables
        paired = [index for pair in algebra.relations for index in pair]
        tails = {tuple(tail.items()) if scale == 1 else () for scale, tail in algebra.relations.values()}
        if len(set(paired)) == len(paired) and len(tails) == 1 and len(tail := tails.pop()) == 1 and tail[0][1] == 1:
            pairs = [f"symbol {names[earlier]} => symbol {names[later]}" for later, earlier in algebra.relations]
            monomial = tail[0][0]
            if not any(monomial):
                return pairs
            if sum(monomial) == monomial[-1] == 2 and len(names) - 1 not in paired:
                return [*pairs, f"symbol {names[-1]}"]
        raise InputError(
            "Macaulay2 has polynomial rings and Weyl algebras, also homogenised by their last variable, "
            f"and not the {self.ring}; to_singular writes any PBW algebra"
        )

    def polynomial(self, element: Element) -> str:
        self._require_small_degrees(element)
        terms = list(zip(*element._terms))
        sums = [self.sum(terms[start : start + _LONGEST_SUM]) for start in range(0, len(terms), _LONGEST_SUM)]
        if element.is_constant():
            return f"promote({self.sum(terms)}, R)"
        return sums[0] if len(sums) == 1 else "sum {" + ",\n    ".join(sums) + "}"

    @cached_property
    def _heavy_rows(self) -> list[tuple[int, ...]]:
        """The total degree and the order's weights, each of which Macaulay2 keeps in 32 bits for every monomial."""
        count = self.ring.ngens()
        rows = [row for row in self.ring.term_order()._sparse if len(row) > 1 or abs(row[0][1]) > 1]
        return [(1,) * count, *(tuple(map(abs, dense_row(row, count))) for row in rows)]

    def _require_small_degrees(self, element: Element) -> None:
        for row in self._heavy_rows:
            if weigh(row, element.degrees()) >= 2**31 and any(weigh(row, term) >= 2**31 for term in element._dict):
                raise InputError("Macaulay2 has no monomial whose degree, or weight in the order, is 2^31 or more")

    def ideal_lines(self, generators: Sequence[Element], side: str, basis: bool) -> list[str]:
        if side != "left":
            raise InputError(f"in a Weyl algebra Macaulay2 has left ideals only, and the side of this one is {side!r}")
        lines = ["I = ideal(\n  " + (",\n  ".join(map(self.polynomial, generators)) or "0_R") + ");"]
        return lines + ["print toString flatten entries gens gb I;"] * basis


def _symbols(names: Sequence[str]) -> list[str]:
    """Quote names, so that the script also runs in a session that has given them values."""
    return [f"symbol {name}" for name in names]


def _block(block: Block) -> str:
    if block.name == "degrevlex":
        return f"GRevLex => {{{commas(block.weights)}}}" if block.is_weighted else f"GRevLex => {len(block.weights)}"
    weights = f"Weights => {{{commas(block.weights)}}}, " if block.name == "deglex" else ""
    return f"{weights}Lex => {len(block.weights)}"


def from_macaulay2(ring: PBWAlgebra, text: str) -> list[Element]:
    """
    Return the polynomials that Macaulay2 printed, under the names that ``to_macaulay2`` gave it.

    INPUT:

    - ``ring`` -- the ring of flintgb that they lie in
    - ``text`` -- a polynomial, an ideal, a list or a matrix as Macaulay2 prints it, best by way of ``toString``

    OUTPUT: a list of elements. An error message of Macaulay2 in the text raises an error.

    EXAMPLES::

        >>> from flintgb.interop import from_macaulay2
        >>> from_macaulay2(PolynomialRing(QQ, "x_1, y"), "matrix {{x1^2-(3/4)*y, y^3}}")
        [x_1^2 - 3/4*y, y^3]
    """
    script = Macaulay2Script(ring)
    if not isinstance(text, str):
        return script.read(text)
    if failure := re.search(r": error: (.*)", text):
        raise InputError(f"Macaulay2 reported an error: {failure[1]}")
    is_matrix = bool(re.search(r"\| .* \|", text, re.DOTALL))
    try:
        if is_matrix:
            _require_distinct_products(script.variables + script.parameters, text)
        return script.read(_as_session(text))
    except InputError as error:
        if "toString" in str(error) or not (is_matrix or _RAISED.search(text)):
            raise
        raise InputError(f"{error}; have Macaulay2 print it with toString") from None


def _require_distinct_products(names: list[str], text: str) -> None:
    """A matrix is printed without ``*``, and without ``^`` after a single letter, so that a name can be a product."""
    for name in (name for name in names if len(name) > 1 and name in text):
        factors = "|".join(other + "[0-9]*" * (len(other) == 1) for other in names if other != name)
        if re.fullmatch(f"(?:{factors})+", name):
            raise InputError(f"in a matrix, {name!r} could be that variable or a product of others")


def _as_session(text: str) -> str:
    """
    Label the lines of ``print`` as a session labels its results, if any has exponents or fractions beside it.

    The reader looks for those only at a label, and would take a raised exponent for a polynomial of its own.
    """
    lines = text.splitlines()
    if re.search(r"^(?:[io][0-9]+ [:=]|ideal )", text, re.MULTILINE) or not _RAISED.search(text):
        return text
    return "\n".join(("o1 = " if not _LOWERED.fullmatch(line.rstrip()) else "     ") + line for line in lines)
