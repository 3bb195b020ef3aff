"""Scripts for Singular, which has every PBW algebra, and the polynomials that it prints."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property

from ..core.errors import InputError
from ..core.indices import split_brackets
from ..pbw.element import Element
from ..pbw.ring import PBWAlgebra
from .names import SHORT_NAME
from .orders import Block, blocks_of
from .scripts import Script, commas

_NAME = re.compile(rf"{SHORT_NAME}[0-9]*(?:_(?:[0-9]+|[A-Za-z]))*")
_RESERVED = ("if", "or", "IN", "NF", "QQ", "ZZ")
_ORDERS = {"lex": "lp", "deglex": "Dp", "degrevlex": "dp"}
_WEIGHTED_ORDERS = {"deglex": "Wp", "degrevlex": "wp"}
# By default a ring holds exponents up to 32767, and a computation needs room above those of its input.
_SMALL_EXPONENT = 2**12


class SingularScript(Script):
    system, comment = "Singular", "//"

    def is_legal(self, name: str) -> bool:
        stem, indices = split_brackets(name)
        # Singular takes x(1) for a call once x is a variable.
        if re.fullmatch(r"(?:\([0-9]{1,9}\))+", indices) and (stem, indices.count("(")) in self._indexed:
            name = stem
        return name not in _RESERVED and bool(_NAME.fullmatch(name))

    @cached_property
    def _indexed(self) -> set[tuple[str, int]]:
        """The stems that have one number of round indices throughout, with that number."""
        names = self.ring.variable_names() + self.field.variable_names()
        shapes = {(stem, indices.count("(")) for stem, indices in map(split_brackets, names) if "[" not in indices}
        counts = Counter(stem for stem, _ in shapes)
        return {shape for shape in shapes if counts[shape[0]] == 1 and shape[0] not in ("R", "I")}

    def ring_lines(self, exponent: int) -> list[str]:
        characteristic = self.field.characteristic()
        field = f"({commas([characteristic, *self.parameters])})" if self.parameters else characteristic
        room = [f"L({min(8 * exponent, 2**31 - 1)})"] if exponent > _SMALL_EXPONENT else []
        name = "R" if self.ring.is_commutative() else "commutativeRing"
        lines = [f"ring {name} = {field}, ({commas(self.variables)}), ({commas([*self._order(), *room])});"]
        if self.field._minimal_polynomial() is not None:
            lines.append(f"minpoly = {self.in_generator(self.field._minimal_polynomial())};")
        return [*lines, *self._relation_lines(), "short = 0;"]

    def _order(self) -> list[str]:
        order = self.ring.term_order()
        if (blocks := blocks_of(order)) is None:
            return [f"M({commas(weight for row in order.matrix() for weight in row)})"]
        return [_block(block, is_alone=len(blocks) == 1) for block in blocks]

    def _relation_lines(self) -> list[str]:
        if self.ring.is_commutative():
            return []
        algebra, count = self.ring._algebra, self.ring.ngens()
        scales, tails = [["1"] * count for _ in range(count)], []
        for (later, earlier), (scale, tail) in algebra.relations.items():
            scales[earlier][later] = self.coefficient(scale)
            if tail:
                tails.append(f"tails[{earlier + 1}, {later + 1}] = {self.sum(zip(*algebra.sort(tail)))};")
        return [
            f"matrix scales[{count}][{count}] =\n  " + ",\n  ".join(map(commas, scales)) + ";",
            f"matrix tails[{count}][{count}];",
            *tails,
            "def R = nc_algebra(scales, tails);",
            "setring R;",
        ]

    def ideal_lines(self, generators: Sequence[Element], side: str, basis: bool) -> list[str]:
        lines = ["ideal I =\n  " + (",\n  ".join(map(self.polynomial, generators)) or "0") + ";"]
        if side == "twosided":
            lines.append("I = twostd(I);  // Singular takes an ideal for a left one")
        elif side == "right":
            lines.append("// I holds the generators of a right ideal: use rightstd for std")
        if basis:
            command = "rightstd" if side == "right" else "std"
            lines += ["option(redSB);", "option(redTail);", f"ideal basis = simplify({command}(I), 1);"]
            lines += ["print(string(basis));", "quit;"]
        return lines


def _block(block: Block, is_alone: bool) -> str:
    if block.is_weighted:
        return f"{_WEIGHTED_ORDERS[block.name]}({commas(block.weights)})"
    return _ORDERS[block.name] if is_alone else f"{_ORDERS[block.name]}({len(block.weights)})"


def from_singular(ring: PBWAlgebra, text: str) -> list[Element]:
    r"""
    Return the polynomials that Singular printed, under the names that ``to_singular`` gave it.

    INPUT:

    - ``ring`` -- the ring of flintgb that they lie in
    - ``text`` -- a polynomial, an ideal, a list or a matrix as Singular prints it, in its long or short form

    OUTPUT: a list of elements. An error message of Singular in the text raises an error.

    EXAMPLES::

        >>> from flintgb.interop import from_singular
        >>> from_singular(PolynomialRing(QQ, "α, y"), "_[1]=alpha^2-3/4*y\n_[2]=y^3")
        [α^2 - 3/4*y, y^3]
    """
    script = SingularScript(ring)
    # Singular carries on after an error, so that what follows can look like an answer.
    if isinstance(text, str) and (failure := re.search(r"^\s*\? (.*)", text, re.MULTILINE)):
        raise InputError(f"Singular reported an error: {failure[1]}")
    return script.read(text)
