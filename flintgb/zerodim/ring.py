"""The ring K[A]/I of a radical zero-dimensional ideal: the functions on finitely many points."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import Any, NamedTuple, Self, Unpack

from ..core.arguments import as_flag, as_list
from ..core.errors import FlintGBError, InputError, InputTypeError
from ..core.fields.field import Field
from ..core.monomials import Polynomial, TermList
from ..core.runtime.control import Control
from ..core.text.parser import parse
from ..core.text.typesetting import Typeset
from ..engines.staircase import count_standard_monomials
from ..pbw.coercion import adopted
from ..pbw.element import Element
from ..pbw.ideals.basis import GroebnerBasis
from ..pbw.ideals.ideal import Ideal
from ..pbw.options import Options, controlled
from ..pbw.provenance import Origin, repeatable
from ..pbw.ring import PBWAlgebra
from . import splitting
from .element import Residue
from .family import commutative_ring
from .interpolation import Piece, interpolate
from .multiplier import Parts
from .quotient import Quotient
from .radical import nilpotents
from .tables import Tables

# Division lowers a degree step by step. Beyond this multiple of the dimension, repeated squaring is quicker.
_DEGREE_FOR_SQUARING = 4
_LARGEST_DIMENSION = 2**22


class Split(NamedTuple):
    r"""
    The two parts into which a zero divisor `a` splits an ideal `I`. Their generators are their reduced bases.

    INPUT:

    - ``quotient`` -- `I : a`, the ideal of the points where `a` is nonzero
    - ``sum`` -- `I + \langle a \rangle`, the ideal of the points where `a` is zero

    OUTPUT: a named tuple.

    EXAMPLES::

        >>> Z = ZeroDimensionalRing(PolynomialRing(QQ, "a").ideal("a^3 - a"))
        >>> quotient, sum = Z.inverse_or_split("a")
        >>> quotient.gens(), sum.gens()
        ((a^2 - 1,), (a,))
    """

    quotient: Ideal
    sum: Ideal


class ZeroDimensionalRing(Typeset):
    """
    The quotient of a polynomial ring over any field by a radical zero-dimensional ideal.

    It is a product of fields, and so von Neumann regular: every element has a quasi-inverse.

    INPUT:

    - ``ideal`` -- the ideal
    - ``radical`` -- whether to pass to the ideal's radical first
    - ``options`` -- ``proof``, ``time_limit``, ``threads``, ``executor`` and ``progress``, as for ``groebner_basis``.
      Only the ideal's basis can need a proof: all that the ring computes from it is exact.

    OUTPUT: the ring. Calling it on text, a number or a polynomial makes an element.

    EXAMPLES::

        >>> R = PolynomialRing(QQ, "a, b")
        >>> Z = ZeroDimensionalRing(R.ideal("a^2 - a", "b^2 - 2"))
        >>> Z("(a + b)^2")
        2*a*b + a + 2
        >>> ZeroDimensionalRing(R.ideal("a^3", "b^2 - a"), radical=True).defining_ideal().gens()
        (a, b)
    """

    _quotient: Quotient
    _proved: bool

    def __init__(
        self,
        ideal: Ideal,
        radical: bool = False,
        **options: Unpack[Options],
    ) -> None:
        with controlled(options) as control:
            self._define(ideal, radical, control)
            Tables(self._quotient, control).prepare()

    @classmethod
    def _under(cls, ideal: Ideal, radical: bool, control: Control) -> Self:
        ring = object.__new__(cls)
        ring._define(ideal, radical, control)
        return ring

    def _define(self, ideal: Ideal, radical: bool, control: Control) -> None:
        ideal = adopted(ideal)
        self._cover, self._source = commutative_ring(ideal), ideal
        as_flag(radical, "radical")
        basis = ideal._basis(control)
        _require_few_points(basis, control)
        self._set_basis(basis, basis.proved, control)
        if missing := self._cover._from_terms(nilpotents(self._quotient, control)):
            if not radical:
                raise InputError(
                    f"the ideal is not radical: {missing[0]} is nilpotent modulo it; "
                    "pass radical=True to compute modulo its radical"
                )
            larger = self._cover.ideal([*basis, *missing])._basis(control)
            self._set_basis(larger, basis.proved and larger.proved, control)

    def _certify(self, control: Control) -> None:
        """Prove the basis of the ring's ideal, if a proof is demanded and it was only lifted from primes."""
        if control.proof and not self._proved:
            if self._under(self._source, True, control) != self:
                raise FlintGBError("this ring rests on a basis that unlucky primes spoilt; make it with proof=True")
            self._proved = True
            self._ideal = self._ideal_with_basis(self._quotient.basis, (_radical, (self._source,)))

    @contextmanager
    def _controlled(self, options: Options) -> Iterator[Control]:
        with controlled(options) as control:
            self._certify(control)
            yield control

    def _set_basis(self, basis: Iterable[Element], proved: bool, control: Control) -> None:
        self._proved = proved
        self._quotient = Quotient(self._cover._algebra, [element._terms for element in basis], control)
        self._ideal = self._ideal_with_basis(self._quotient.basis, (_radical, (self._source,)))

    def _ideal_with_basis(self, basis: Sequence[TermList], origin: Origin) -> Ideal:
        """If the ring's own basis is unproved, so is this one, and a proof repeats its `origin`."""
        ideal = self._cover.ideal(self._cover._from_terms(basis))
        ideal._origin = None if self._proved else origin
        ideal._known_basis = GroebnerBasis(self._cover, ideal.gens(), self._proved, {"engine": "dynamic evaluation"})
        return ideal

    def cover_ring(self) -> PBWAlgebra:
        """
        Return the polynomial ring.

        EXAMPLES::

            >>> ZeroDimensionalRing(PolynomialRing(QQ, "a").ideal("a^2 - a")).cover_ring().gens()
            (a,)
        """
        return self._cover

    def defining_ideal(self) -> Ideal:
        """
        Return the radical ideal. Its generators are its reduced basis.

        EXAMPLES::

            >>> ZeroDimensionalRing(PolynomialRing(QQ, "a").ideal("a^2 - a")).defining_ideal().gens()
            (a^2 - a,)
        """
        return self._ideal

    def base_ring(self) -> Field:
        """
        Return the coefficient field.

        EXAMPLES::

            >>> ZeroDimensionalRing(PolynomialRing(QQ, "a").ideal("a^2 - a")).base_ring()
            QQ
        """
        return self._cover.base_ring()

    def characteristic(self) -> int:
        """
        Return the characteristic of the field.

        EXAMPLES::

            >>> ZeroDimensionalRing(PolynomialRing(QQ, "a").ideal("a^2 - a")).characteristic()
            0
        """
        return self._cover.characteristic()

    def variable_names(self) -> tuple[str, ...]:
        """
        Return the names of the generators.

        EXAMPLES::

            >>> ZeroDimensionalRing(PolynomialRing(QQ, "a").ideal("a^2 - a")).variable_names()
            ('a',)
        """
        return self._cover.variable_names()

    def gens(self) -> tuple[Residue, ...]:
        """
        Return the classes of the variables.

        EXAMPLES::

            >>> ZeroDimensionalRing(PolynomialRing(QQ, "a").ideal("a^2 - a")).gens()
            (a,)
        """
        return tuple(self._symbols.values())[: self.ngens()]

    def ngens(self) -> int:
        """
        Return the number of generators.

        EXAMPLES::

            >>> ZeroDimensionalRing(PolynomialRing(QQ, "a").ideal("a^2 - a")).ngens()
            1
        """
        return self._cover.ngens()

    def gen(self, index: int = 0) -> Residue:
        """
        Return the class of one variable.

        INPUT:

        - ``index`` -- the variable's place, from 0

        OUTPUT: an element.

        EXAMPLES::

            >>> ZeroDimensionalRing(PolynomialRing(QQ, "a").ideal("a^2 - a")).gen() ** 5
            a
        """
        return self._reduce(self._cover.gen(index))

    def _first_ngens(self, count: int) -> tuple[Residue, ...]:
        return self.gens()[:count]

    def zero(self) -> Residue:
        """
        Return the element 0.

        EXAMPLES::

            >>> ZeroDimensionalRing(PolynomialRing(QQ, "a").ideal("a^2 - a")).zero()
            0
        """
        return Residue(self, self._cover.zero())

    def one(self) -> Residue:
        """
        Return the element 1.

        EXAMPLES::

            >>> ZeroDimensionalRing(PolynomialRing(QQ, "a").ideal("a^2 - a")).one()
            1
        """
        return Residue(self, self._cover.one())

    def vector_space_dimension(self) -> int:
        """
        Return the dimension over the field, which is the number of points over its algebraic closure.

        EXAMPLES::

            >>> ZeroDimensionalRing(PolynomialRing(QQ, "a").ideal("a^2 - a")).vector_space_dimension()
            2
        """
        return self._quotient.dimension

    def normal_basis(self) -> list[Element]:
        """
        Return the monomials that occur in normal forms, from the smallest up.

        EXAMPLES::

            >>> ZeroDimensionalRing(PolynomialRing(QQ, "a").ideal("a^2 - a")).normal_basis()
            [1, a]
        """
        return [self._cover._term(monomial) for monomial in self._quotient.monomials]

    def inverse_or_split(self, element: Any, **options: Unpack[Options]) -> Residue | Split:
        r"""
        Return the inverse of an element, or if it has none the two parts into which it splits the points.

        INPUT:

        - ``element`` -- the element `a`
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: `1/a`, or the :class:`Split` into `I : a` and `I + \langle a \rangle`.

        EXAMPLES::

            >>> Z = ZeroDimensionalRing(PolynomialRing(QQ, "a, b").ideal("a^2 - 2", "b^2 - 2"))
            >>> Z.inverse_or_split("a + 1")
            a - 1
            >>> split = Z.inverse_or_split("a - b")
            >>> split.quotient.gens(), split.sum.gens()
            ((b^2 - 2, a + b), (b^2 - 2, a - b))

        ALGORITHM:

        A gcd in a subring `K[t]/(m)`, or Noro's modular dynamic evaluation: the two ideals are the kernel and the image
        of multiplication by `a`. Over QQ those are found modulo a prime, lifted, and checked exactly.
        """
        with self._controlled(options) as control:
            return self._inverse_or_split(self._element(element), control)

    def _inverse_or_split(self, element: Residue, control: Control) -> Residue | Split:
        subring, terms = element._in_subring(control)
        found = splitting.inverse_or_split(subring, terms, control)
        if not isinstance(found, Parts):
            return self._from_terms(found)
        quotient, sum_ = (
            self._ideal_with_basis(
                self._quotient.extension(subring, basis), (_part, (self._source, element._form, side))
            )
            for side, basis in enumerate(found)
        )
        return Split(quotient, sum_)

    def interpolate(self, pieces: Iterable[tuple[Any, Any]], **options: Unpack[Options]) -> Residue:
        """
        Return the element that has given values modulo given ideals.

        INPUT:

        - ``pieces`` -- pairs of an ideal that contains this ring's, or its generators, and a value.
          Where two ideals share points, their values must agree. At points of no ideal the result is zero.
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: an element of this ring.

        EXAMPLES::

            >>> R = PolynomialRing(QQ, "a")
            >>> Z = ZeroDimensionalRing(R.ideal("a^3 - 2*a"))
            >>> Z.interpolate([(R.ideal("a"), 1), (R.ideal("a^2 - 2"), "a")])
            -1/2*a^2 + a + 1
        """
        with self._controlled(options) as control:
            conditions = [self._read_piece(piece, control) for piece in as_list(pieces, "the pieces")]
            solution = interpolate(self._quotient, conditions, control)
            if solution is None:
                raise InputError("no element has these values: two of them differ at a point that their ideals share")
            return self._from_terms(solution)

    def _read_piece(self, piece: Any, control: Control) -> Piece:
        if not isinstance(piece, tuple | list) or len(piece) != 2:
            raise InputTypeError(f"each piece must be a pair of an ideal and a value, not {piece!r}")
        given, value = piece
        ideal = given if isinstance(given, Ideal) and given.ring() == self._cover else self._cover.ideal(given)
        if any(ideal._normal_forms(self._ideal.gens(), control)):
            raise InputError(f"the ideal {ideal.gens()} does not contain the ring's ideal {self._ideal.gens()}")
        return [element._terms for element in ideal._basis(control)], self._element(value)._form._dict

    @cached_property
    def _symbols(self) -> dict[str, Residue]:
        field = self.base_ring()
        elements = map(self._reduce, [*self._cover.gens(), *map(self._cover, field.gens())])
        return dict(zip(self.variable_names() + field.variable_names(), elements))

    def _from_terms(self, normal_form: Polynomial) -> Residue:
        return Residue(self, Element(self._cover, normal_form))

    def _reduce(self, polynomial: Element) -> Residue:
        if polynomial._dict.keys() <= self._quotient.places.keys():
            return Residue(self, polynomial)
        return Residue(self, polynomial.reduce(self._ideal))

    def _element(self, value: Any) -> Residue:
        """Convert an argument. Unlike calling the ring, this refuses the elements of another ring."""
        if isinstance(value, Residue) and value._ring != self:
            raise InputTypeError(f"the operands belong to different rings: {self}, and {value._ring}")
        return self(self._cover._element(value) if isinstance(value, Element) else value)

    def __call__(self, value: Any = 0) -> Residue:
        """Make an element from text, from whatever the polynomial ring takes, or from another residue's normal form."""
        if isinstance(value, Residue):
            return value if value._ring is self else self(value._form)
        if isinstance(value, str):
            return parse(value, self._symbols, self)
        polynomial = self._cover(value)
        if max(polynomial.degrees(), default=0) <= _DEGREE_FOR_SQUARING * self._quotient.dimension:
            return self._reduce(polynomial)
        terms = (math.prod(map(pow, self.gens(), monomial), start=self(c)) for monomial, c in polynomial._dict.items())
        return sum(terms, self.zero())

    def __contains__(self, value: Any) -> bool:
        try:
            self._element(value)
        except FlintGBError:
            return False
        return True

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ZeroDimensionalRing):
            return NotImplemented
        return self is other or (self._cover == other._cover and self._ideal.gens() == other._ideal.gens())

    def __hash__(self) -> int:
        return hash(self._ideal.gens())

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore_ring, (self._cover, self._ideal.gens(), None if self._proved else self._source)

    def __repr__(self) -> str:
        return f"Quotient of {self._cover} by ({', '.join(map(repr, self._ideal.gens()))})"

    def _latex_(self) -> str:
        return rf"{self._cover._latex_()} \big/ {self._ideal._latex_()}"


def _require_few_points(basis: GroebnerBasis, control: Control) -> None:
    heads = [element._terms.head for element in basis]
    if heads and not any(heads[0]):
        raise InputError("the ideal is not zero-dimensional: it is the whole ring, and has no points")
    for index, name in enumerate(basis.ring().variable_names()):
        if not any(head[index] == sum(head) for head in heads):
            raise InputError(f"the ideal is not zero-dimensional: {name} takes infinitely many values on its zeros")
    if (count_standard_monomials(basis.ring()._algebra, heads, control) or 0) > _LARGEST_DIMENSION:
        raise InputError(f"the quotient is too large to list its monomials: its dimension exceeds {_LARGEST_DIMENSION}")


def _restore_ring(cover: PBWAlgebra, basis: Sequence[Element], source: Ideal | None) -> ZeroDimensionalRing:
    """Make a ring from a checked basis and, if that is unproved, its source. Pickles name this function."""
    ring = object.__new__(ZeroDimensionalRing)
    ring._cover, ring._source = cover, cover.ideal(basis) if source is None else source
    ring._set_basis(basis, source is None, Control())
    return ring


@repeatable("radical", Ideal)
def _radical(source: Ideal, control: Control) -> Ideal:
    """Repeat the computation of a ring's ideal."""
    return ZeroDimensionalRing._under(source, True, control)._ideal


@repeatable("split", Ideal, Element, int, suit=lambda source, element, side: side in (0, 1))
def _part(source: Ideal, element: Element, side: int, control: Control) -> Ideal:
    """Repeat the computation of one side of a split."""
    ring = ZeroDimensionalRing._under(source, True, control)
    found = ring._inverse_or_split(ring(element), control)
    return found[side] if isinstance(found, Split) else (ring._ideal, ring._cover.ideal(1))[side]
