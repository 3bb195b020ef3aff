"""Homomorphisms of algebras, and their kernels."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Unpack

from ..core.arguments import as_list, shown
from ..core.errors import InputError, InputTypeError
from ..core.fields.substitution import by_names
from ..core.foreign import system_of
from ..core.monomials import Polynomial, unit_vector
from ..core.orders import TermOrder
from ..core.relations import Relation
from ..core.runtime.control import Control
from ..core.text.typesetting import Typeset
from ..operations.extensions import with_fast_order
from ..operations.sides import left_view
from .coercion import common_ring
from .evaluation import algebra_point, require_relations
from .ideals.basis import GroebnerBasis
from .ideals.ideal import Ideal
from .ideals.operations import eliminate
from .options import Options, controlled
from .provenance import repeatable
from .standard_form import StandardForm

if TYPE_CHECKING:
    from .element import Element
    from .ring import PBWAlgebra


class AlgebraMap(Typeset):
    """
    A homomorphism, given by the images of the generators. Make one with :meth:`flintgb.PBWAlgebra.hom`.

    Call it on an element or a list. ``f * g`` is the map that applies ``g`` first.

    EXAMPLES::

        >>> W = WeylAlgebra(QQ, "x")
        >>> fourier = W.hom(["-dx", "x"])
        >>> fourier("x*dx"), (fourier * fourier)("x")
        (-x*dx - 1, -x)
    """

    def __init__(self, domain: PBWAlgebra, codomain: Any, images: Sequence[Any]) -> None:
        if len(images) != domain.ngens():
            raise InputError(f"{len(images)} images were given for the {domain.ngens()} generators")
        if not hasattr(codomain, "_lifted"):
            raise InputTypeError(f"the codomain must be an algebra or a quotient of one, not {shown(codomain)}")
        self._domain, self._codomain = domain, codomain
        inclusion = by_names(domain.base_ring(), codomain.base_ring())
        for generator in domain.base_ring().gens():
            inclusion(generator)
        self._point = algebra_point(domain.base_ring(), codomain, images)
        require_relations(domain, self._point, "images")

    def domain(self) -> PBWAlgebra:
        """
        Return the algebra that is mapped.

        EXAMPLES::

            >>> PolynomialRing(QQ, "t").hom([WeylAlgebra(QQ, "x")("x*dx")]).domain()
            Polynomial ring in t over QQ (degrevlex)
        """
        return self._domain

    def codomain(self) -> Any:
        """
        Return the algebra that holds the images.

        EXAMPLES::

            >>> PolynomialRing(QQ, "t").hom([WeylAlgebra(QQ, "x")("x*dx")]).codomain()
            Weyl algebra in x, dx over QQ (degrevlex)
        """
        return self._codomain

    def im_gens(self) -> tuple[Any, ...]:
        """
        Return the images of the generators.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").hom({"y": "x^2"}).im_gens()
            (x, x^2)
        """
        return tuple(self._point.values)

    def __call__(self, value: Any) -> Any:
        if isinstance(value, Ideal):
            return self._of_ideal(value)
        if isinstance(value, list | tuple | GroebnerBasis):
            return [self(item) for item in value]
        return self._point.value(self._domain._element(value)._dict)

    def _of_ideal(self, ideal: Ideal) -> Any:
        result = self._codomain.ideal(self(ideal.gens()), side=ideal.side())
        if ideal._origin is None:
            return result
        images = tuple(map(self._codomain._lifted, self.im_gens()))
        zero = self._codomain._lifted(self._codomain.ideal([], side=ideal.side()))
        self._codomain._lifted(result)._origin = image, (ideal, images, zero)
        return result

    def kernel(self, **options: Unpack[Options]) -> Ideal:
        """
        Return the ideal of the elements that map to zero. Both algebras must have the same field.

        INPUT:

        - ``options`` -- as for ``groebner_basis``

        OUTPUT: an ideal of the domain, which is two-sided.

        EXAMPLES::

            >>> t = PolynomialRing(QQ, "t").gen()
            >>> PolynomialRing(QQ, "x, y").hom([t**2, t**3]).kernel().gens()
            (x^3 - y^2,)

        ALGORITHM:

        The codomain `B` is a cyclic left module over `B \\otimes A^{op}`, with the relations
        `\\varphi(x) \\otimes 1 - 1 \\otimes x`. Eliminate `B` from them. A block order does that in every case.
        """
        return self.preimage([], **options)

    def preimage(self, ideal: Any, **options: Unpack[Options]) -> Ideal:
        """
        Return the ideal of the elements that map into a two-sided ideal.

        INPUT:

        - ``ideal`` -- a two-sided ideal of the codomain, or its generators
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: an ideal of the domain, which is two-sided.

        EXAMPLES::

            >>> t = PolynomialRing(QQ, "t").gen()
            >>> PolynomialRing(QQ, "x, y").hom([t**2, t**3]).preimage([t**2 - 1]).gens()
            (y^2 - 1, x - 1)
        """
        if self._domain.base_ring() != self._codomain.base_ring():
            raise InputError("a kernel or a preimage needs the same field on both sides; use change_ring")
        given = ideal if hasattr(ideal, "side") else self._codomain.ideal(ideal, side="twosided")
        self._codomain._require_same(given.ring())
        lifted, images = self._codomain._lifted(given), tuple(map(self._codomain._lifted, self.im_gens()))
        if lifted._acting_side != "twosided" and not lifted.ring().is_commutative():
            raise InputError(f"a preimage needs a two-sided ideal, and this is a {given.side()} ideal")
        with controlled(options) as control:
            return preimage(self._domain, images, lifted, control)

    def __mul__(self, first: Any) -> AlgebraMap:
        if not isinstance(first, AlgebraMap):
            return NotImplemented
        self._domain._require_same(first._codomain)
        return AlgebraMap(first._domain, self._codomain, self(first.im_gens()))

    def __eq__(self, other: object) -> bool:
        return self.__reduce__() == other.__reduce__() if isinstance(other, AlgebraMap) else NotImplemented

    def __hash__(self) -> int:
        return hash((self._domain, self.im_gens()))

    def __reduce__(self) -> tuple[Any, ...]:
        return AlgebraMap, (self._domain, self._codomain, self.im_gens())

    def __repr__(self) -> str:
        images = ", ".join(f"{name} -> {image}" for name, image in zip(self._domain.variable_names(), self.im_gens()))
        return f"Map {images} from {self._domain} to {self._codomain}"

    def _latex_(self) -> str:
        pairs = zip(self._domain._latex_names, self.im_gens())
        return r",\quad ".join(rf"{name} \mapsto {image._latex_()}" for name, image in pairs)


def read_map(domain: PBWAlgebra, images: Any, codomain: Any) -> AlgebraMap:
    """Return the map for the arguments of ``hom``."""
    given = list(images.values()) if isinstance(images, Mapping) else as_list(images, "the images")
    if codomain is None:
        parents = [image.parent() for image in given if isinstance(image, StandardForm)]
        known = domain._symbols.keys()
        is_own = all(
            set(map(str, getattr(image, "free_symbols", [""]))) <= known for image in given if system_of(image)
        )
        codomain = parents[0] if parents else domain if is_own else common_ring(given) or domain
    if isinstance(images, Mapping):
        places = dict(zip(map(domain._index, images), given))
        given = [places.get(place, name) for place, name in enumerate(domain.variable_names())]
    return AlgebraMap(domain, codomain, given)


def _suit(domain: PBWAlgebra, images: tuple[Element, ...], ideal: Ideal) -> bool:
    is_shaped = len(images) == domain.ngens() and domain.base_ring() == ideal.ring().base_ring()
    return is_shaped and all(isinstance(image, StandardForm) and image.parent() == ideal.ring() for image in images)


@repeatable("preimage", "PBWAlgebra", tuple, Ideal, suit=_suit)
def preimage(domain: PBWAlgebra, images: tuple[Element, ...], ideal: Ideal, control: Control) -> Ideal:
    """In the opposite of the domain, the variables stand in reverse, and so do the exponents."""
    before, count = ideal.ring().ngens(), domain.ngens()
    step = 1 if domain.is_commutative() else -1
    both, minus_one = _tensor_product(ideal.ring(), domain), -domain.base_ring().one()
    generators, certain = ideal._one_sided_generators(control)
    graph = [_padded(generator.as_dict(), 0, count) for generator in generators] + [
        _padded(image._dict, 0, count) | {unit_vector(before + count, before + place): minus_one}
        for place, image in enumerate(images[::step])
    ]
    found = eliminate(Ideal(both, map(both._wrap, graph)), tuple(range(before)), control)
    members = [domain._wrap({m[before:][::step]: value for m, value in g._dict.items()}) for g in found.gens()]
    result = Ideal(domain, members, "left" if domain.is_commutative() else "twosided")
    result._origin = None if certain and found._origin is None else (preimage, (domain, images, ideal))
    return result


def _suit_image(ideal: Ideal, images: tuple[Element, ...], zero: Ideal) -> bool:
    are_members = all(isinstance(value, StandardForm) and value.parent() == zero.ring() for value in images)
    return are_members and len(images) == ideal.ring().ngens()


@repeatable("image", Ideal, tuple, Ideal, suit=_suit_image)
def image(ideal: Ideal, images: tuple[Element, ...], zero: Ideal, control: Control) -> Ideal:
    """Return the ideal of the images, together with the ideal that is `zero` in the codomain."""
    ideal._certify(control)
    zero._certify(control)
    point = algebra_point(ideal.ring().base_ring(), zero.ring(), images)
    result = Ideal(zero.ring(), [*(point.value(f._dict) for f in ideal.gens()), *zero.gens()], ideal.side())
    result._origin = None if ideal._origin is None and zero._origin is None else (image, (ideal, images, zero))
    return result


def _padded(terms: Polynomial, before: int, after: int) -> Polynomial:
    return {(0,) * before + monomial + (0,) * after: value for monomial, value in terms.items()}


def _tensor_product(codomain: PBWAlgebra, domain: PBWAlgebra) -> PBWAlgebra:
    """Return the codomain times the opposite of the domain, under a degree order if that is admissible."""
    first, second = with_fast_order(codomain._algebra), with_fast_order(left_view(domain._algebra, "right"))
    relations = {
        (later + before, earlier + before): Relation(scale, _padded(tail, before, after))
        for algebra, before, after in ((first, 0, second.count), (second, first.count, 0))
        for (later, earlier), (scale, tail) in algebra.relations.items()
    }
    stem = "v" + "_".join(domain.base_ring().variable_names())
    names = [f"{stem}_{place}" for place in range(first.count + second.count)]
    is_plain = all(algebra.order == TermOrder("degrevlex") for algebra in (first, second))
    order = "degrevlex" if is_plain else TermOrder._product(first.order, second.order)
    return domain._plain(domain.base_ring(), names, relations, order)
