"""PBW algebras: the one ring class, of which polynomial rings and Weyl algebras are special cases."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import IO, Any, Self

from ..core.algebra import Algebra
from ..core.arguments import Names, as_names, shown
from ..core.errors import InputError, InputTypeError
from ..core.fields.field import Field, as_field
from ..core.foreign import interop, system_of
from ..core.monomials import Coefficient, Monomial, TermList, add_terms
from ..core.orders import TermOrder
from ..core.relations import Relation, Relations
from ..core.text.typesetting import Typeset
from .coercion import as_order, is_residue, moved
from .constructions import Constructions
from .element import Element
from .exports import ExportedRing
from .ideals.basis import GroebnerBasis
from .ideals.generated import Generated
from .ideals.ideal import Ideal
from .modules.free_module import FreeModule
from .named import NamedAlgebra
from .presentation import check_relations, lower_triangle, read_matrices, read_relations, require_standard_forms
from .reading import Reader


class PBWAlgebra(NamedAlgebra[Element], Constructions, ExportedRing, Typeset):
    """
    The algebra with these generators and relations, in which the ordered monomials form a basis.

    INPUT:

    - ``base_ring`` -- the coefficient field
    - ``names`` -- the generators, as a list or one string
    - ``relations`` -- maps ``"later*earlier"`` to its standard form ``q*earlier*later + tail``; pairs
      that are left out commute
    - ``order`` -- a :class:`TermOrder` or its name

    OUTPUT: the algebra. An error tells if a ``q`` is zero, if a tail is not below its head in the order, or if a
    triple does not associate.

    EXAMPLES::

        >>> A = PBWAlgebra(QQ, "x, y", {"y*x": "x*y + y - x"})
        >>> A("(y^2 + 1)*(x*y - 1)")
        x*y^3 - 2*x*y^2 + 2*y^3 + 2*x*y - 2*y^2 - 1
    """

    _association_failure = (
        "the relations do not associate on the triple {x}, {y}, {z}: ({z}*{y})*{x} differs from {z}*({y}*{x})"
    )

    def __init__(
        self,
        base_ring: Field,
        names: Names,
        relations: Mapping[str, Any] | None = None,
        order: str | TermOrder = "degrevlex",
    ) -> None:
        self._define(base_ring, names, {}, order)
        if relations is not None:
            twin = self._commutative_twin()
            if isinstance(relations, Mapping):
                relations = {str(word) if system_of(word) else word: side for word, side in relations.items()}
            self._define(base_ring, self._names, read_relations(twin, relations), order)
            require_standard_forms(self, twin, relations.values())

    @staticmethod
    def from_matrices(
        base_ring: Field, names: Names, Q: Any, P: Any, order: str | TermOrder = "degrevlex"
    ) -> PBWAlgebra:
        """
        Return the algebra with ``x_j*x_i = Q[j][i]*x_i*x_j + P[j][i]`` for ``i < j``.

        INPUT:

        - ``base_ring`` -- the coefficient field
        - ``names`` -- the generators, the largest first, as a list or one string
        - ``Q``, ``P`` -- square matrices, or the rows of their lower triangles; only entries below the diagonal are
          read
        - ``order`` -- a :class:`TermOrder` or its name

        OUTPUT: a :class:`PBWAlgebra`.

        EXAMPLES::

            >>> A = PBWAlgebra.from_matrices(QQ, "x, y", [[0, 0], [1, 0]], [[0, 0], ["y - x", 0]])
            >>> A("y*x")
            x*y - x + y
        """
        twin = PBWAlgebra(base_ring, names, order=order)
        ring = PBWAlgebra._from_relations(base_ring, twin._names, read_matrices(twin, Q, P), order)
        require_standard_forms(ring, twin, lower_triangle(P, twin.ngens(), "P").values())
        return ring

    @classmethod
    def _from_relations(cls, field: Field, names: Names, relations: Relations, order: str | TermOrder) -> Self:
        ring = object.__new__(cls)
        ring._define(field, names, relations, order)
        return ring

    def _define(self, field: Field, names: Names, relations: Relations, order: str | TermOrder) -> None:
        field, self._names = as_field(field), as_names(names)
        for name in field.variable_names():
            if name in self._names:
                raise InputError(f"the name {name!r} is repeated: it is a variable, and it occurs in the field {field}")
        self._algebra = Algebra(field, as_order(order, len(self._names)), relations)
        check_relations(self)
        #: FLINT's own ring, where it can do all of the arithmetic.
        self._flint_context: Any = field._polynomial_context(len(self._names)) if self.is_commutative() else None

    @staticmethod
    def _plain(field: Field, names: Names, relations: Relations, order: str | TermOrder) -> PBWAlgebra:
        """Return an algebra of no special family, for the files that this one imports."""
        return PBWAlgebra._from_relations(field, names, relations, order)

    def _require_commutative(self, operation: str) -> None:
        if not self.is_commutative():
            raise InputError(f"{operation} needs a commutative ring, and this one is noncommutative: {self}")

    def _commutative_twin(self) -> PBWAlgebra:
        return PBWAlgebra._from_relations(self.base_ring(), self._names, {}, self.term_order())

    def is_commutative(self) -> bool:
        """
        Tell whether all generators commute.

        EXAMPLES::

            >>> WeylAlgebra(QQ, "x").is_commutative(), QuantumAffineSpace(QQ, "x, y", 1).is_commutative()
            (False, True)
        """
        return not self._algebra.relations

    def relations(self) -> dict[str, Element]:
        """
        Return the standard form of each product ``"later*earlier"`` of generators that do not commute.

        EXAMPLES::

            >>> WeylAlgebra(QQ, "s", euler="s").relations()
            {'ds*s': s*ds + s}
        """
        return {
            f"{self._names[later]}*{self._names[earlier]}": self.gen(later) * self.gen(earlier)
            for later, earlier in self._algebra.relations
        }

    def change_order(self, order: str | TermOrder) -> Self:
        """
        Return the same algebra under another order. Call it on an element to move that over.

        INPUT:

        - ``order`` -- a :class:`TermOrder` or its name, under which each tail is still below its head

        OUTPUT: an algebra of the same class.

        EXAMPLES::

            >>> R = PolynomialRing(QQ, "x, y")
            >>> R.change_order("lex")(R("x + y^2"))
            x + y^2
        """
        return self._from_relations(self.base_ring(), self._names, self._algebra.relations, order)

    def _ideal(self, generators: Iterable[Any], side: str) -> Ideal:
        return Ideal(self, generators, side)

    def _as_ideal(self, given: Any) -> Ideal:
        """Return an ideal of this ring, given as such, by its basis, or by generators for the left side."""
        if isinstance(given, Generated):
            self._require_same(given._ambient)
        if isinstance(given, GroebnerBasis):
            self._require_same(given.ring())
            return Ideal(self, given, given._side)
        return given if isinstance(given, Ideal) else self.ideal(given)

    def _free_module(self, rank: int, degrees: Iterable[int] | None = None) -> FreeModule:
        return FreeModule(self, rank, degrees=degrees)

    def _term(self, monomial: Monomial, coefficient: Coefficient = None) -> Element:
        if coefficient is None:
            coefficient = self.base_ring().one()
        return Element(self, {monomial: coefficient} if coefficient else {})

    def _wrap(self, value: Any) -> Element:
        """Return the element with these terms: a dict, a `TermList`, or a polynomial of `_flint_context`."""
        return Element(self, value)

    def _from_terms(self, polynomials: Iterable[TermList]) -> list[Element]:
        """Wrap what an engine returned for this ring's algebra."""
        return [Element(self, polynomial) for polynomial in polynomials]

    def _differs_only_in_order(self, other: PBWAlgebra) -> bool:
        mine, theirs = self._algebra, other._algebra
        return self._names == other._names and mine.field == theirs.field and mine.relations == theirs.relations

    def _element(self, value: Any) -> Element:
        """Convert an argument. Unlike calling the ring, this refuses the elements of another algebra."""
        if isinstance(value, Element) and value._ring is not self and not self._differs_only_in_order(value._ring):
            self._require_same(value._ring)
        if is_residue(value):
            raise InputTypeError(f"{shown(value)} is a residue class; call the ring on it, or its lift method")
        return self(value)

    def __call__(self, value: Any = 0) -> Element:
        """
        Make an element. Products in text are taken in the written order, and another ring's generators go by name.

        INPUT:

        - ``value`` -- text, a number, a dict ``{exponents: coefficient}``, an element of another ring, a residue of a
          :class:`ZeroDimensionalRing`, or a polynomial of SymPy, Sage or FLINT

        OUTPUT: an element of this ring.

        EXAMPLES::

            >>> A = WeylAlgebra(QQ, "x")
            >>> A("dx*x"), A({(2, 1): 3}), A(PolynomialRing(QQ, "x")("x + 1"))
            (x*dx + 1, 3*x^2*dx, x + 1)
        """
        field = self.base_ring()
        if isinstance(value, Element):
            return moved(self, value)
        if isinstance(value, str):
            return self._reader.element(value)
        if system := system_of(value):
            return interop.reading.read_element(self, system, value)
        if is_residue(value):
            return moved(self, value.lift())
        if isinstance(value, dict):
            terms = [(self._as_exponents(exponents), field._read(number)) for exponents, number in value.items()]
            return Element(self, add_terms({}, terms))
        return self._term(self._algebra.unit, field._read(value))

    @cached_property
    def _reader(self) -> Reader:
        return Reader(self)

    def read(self, path: str | os.PathLike[str] | IO[Any], encoding: str | None = None) -> list[Element]:
        r"""
        Return the polynomials in a text file.

        Commas, semicolons or lines separate them. Brackets around the list, comments, blank lines and wrapped lines
        are understood, and so are the lists that Singular, Macaulay2 and msolve print. See :doc:`/text`.

        INPUT:

        - ``path`` -- the name of the file, or an open file
        - ``encoding`` -- needed only if the file is in none of UTF-8, UTF-16 and UTF-32

        OUTPUT: a list of elements, in the order of the file. What is malformed or ambiguous raises an error with the
        line, the column and the cause.

        EXAMPLES::

            >>> from io import StringIO
            >>> WeylAlgebra(QQ, "x").read(StringIO("∂x x = 2  # Euler\nx2 - 0.5"))
            [x*dx - 1, x^2 - 1/2]
        """
        return self._reader.file(path, encoding)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, PBWAlgebra):
            return NotImplemented
        return self is other or (self._differs_only_in_order(other) and self.term_order() == other.term_order())

    def __hash__(self) -> int:
        return hash((self.base_ring(), self._names, tuple(self._algebra.relations)))

    def __reduce__(self) -> tuple[Any, ...]:
        plain = self.base_ring()._to_plain
        relations = {
            pair: (plain(scale), {monomial: plain(value) for monomial, value in tail.items()})
            for pair, (scale, tail) in self._algebra.relations.items()
        }
        return _restore_ring, (type(self), self.base_ring(), self._names, relations, self.term_order())

    def _family(self) -> str:
        if self.is_commutative():
            return "Polynomial ring"
        return "PBW algebra"

    def __repr__(self) -> str:
        text = f"{self._family()} in {', '.join(self._names) or 'no variables'} over {self.base_ring()}"
        if self._family() == "PBW algebra":
            text += " with " + ", ".join(f"{word} = {value}" for word, value in self.relations().items())
        return f"{text} ({self.term_order()})"

    def _latex_(self) -> str:
        field, names = self.base_ring()._latex_(), self._latex_names
        if self.is_commutative():
            return f"{field}[{', '.join(names)}]"
        relations = ", ".join(
            f"{names[later]} {names[earlier]} = {product._latex_()}"
            for (later, earlier), product in zip(self._algebra.relations, self.relations().values())
        )
        return rf"{field}\left\langle {', '.join(names)} \mid {relations}\right\rangle"


def _restore_ring(cls: type[PBWAlgebra], field: Field, names: Names, plain: Any, order: TermOrder) -> PBWAlgebra:
    """Pickles name this function."""
    relations = {
        pair: Relation(field._read(scale), {monomial: field._read(value) for monomial, value in tail.items()})
        for pair, (scale, tail) in plain.items()
    }
    return cls._from_relations(field, names, relations, order)
