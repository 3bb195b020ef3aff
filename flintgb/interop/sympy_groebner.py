"""SymPy's ``groebner``, with the same arguments and results, on our engines."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import sympy
from sympy.polys.orderings import ProductOrder
from sympy.polys.polyerrors import BasePolynomialError, ComputationFailed, PolificationFailed
from sympy.polys.polyoptions import allowed_flags, build_options

from ..core.errors import FlintGBError, InputError
from ..core.fields.field import Field
from ..core.fields.fractions import RationalFunction
from ..core.fields.rationals import QQ
from ..core.monomials import unit_vector
from ..core.orders import TermOrder
from ..core.runtime.control import Control
from ..pbw.element import Element
from ..pbw.families import PolynomialRing
from ..pbw.ideals.ideal import Ideal
from ..pbw.ring import PBWAlgebra
from .sympy_arguments import read_arguments
from .sympy_domains import field_of, rational, reader, writer
from .sympy_input import Reader
from .sympy_output import dense_poly

_ORDERS = {sympy.lex: "lex", sympy.grlex: "deglex", sympy.grevlex: "degrevlex"}
_PLAIN_OPTIONS = {"order", "domain", "modulus", "method", "polys"}

#: The ideal, and SymPy's record of its generators, domain and order.
Problem = tuple[Ideal, Any]


def sympy_basis(polynomials: Any, gens: Sequence[Any], given: dict[str, Any], control: Control) -> Any:
    """Return SymPy's ``GroebnerBasis``."""
    try:
        polynomials, gens, given = read_arguments(polynomials, gens, given)
        allowed_flags(given, ["polys", "method"])
        problem = _read_plain(polynomials, gens, given) or _read_by_sympy(polynomials, gens, given)
        if problem is None:
            if math.isfinite(control.remaining()):
                raise InputError("time_limit cannot stop SymPy's algorithm, which this domain or order needs")
            return sympy.groebner(polynomials, *gens, **given)
    except BasePolynomialError as error:
        raise _as_our_error(error) from None
    ideal, options = problem
    domain, polys = options.domain, []
    write = writer(domain, ideal.ring().base_ring())
    for element in ideal._basis(control):
        control.check()
        monomials, values = element._terms
        values = values if domain.is_Field else _without_denominators(values, domain)
        polys.append(dense_poly(monomials, map(write, values), options.gens, domain))
    return sympy.GroebnerBasis._new(polys, options)


def _as_our_error(error: Exception) -> Exception:
    """Return an error that both a program written for SymPy and one written for us catch."""
    message = str(error) or type(error).__name__
    members = {"__str__": lambda self: message, "__reduce__": lambda self: (InputError, (message,))}
    kind: Any = type(type(error).__name__, (InputError, type(error)), {"__module__": __name__, **members})
    converted = kind.__new__(kind, message)
    converted.__dict__.update(error.__dict__)
    return converted


def _ring(field: Field, options: Any) -> PBWAlgebra | None:
    count, order = len(options.gens), options.order
    if order in _ORDERS:
        return PolynomialRing(field, [f"x{index}" for index in range(count)], _ORDERS[order])
    if getattr(order, "is_global", None) is False:
        raise InputError(f"the order {order} is not a well-order")
    if not _is_linear(order):
        return None
    columns = [sympy.flatten(order(unit_vector(count, index))) for index in range(count)]
    return PolynomialRing(field, [f"x{index}" for index in range(count)], TermOrder.from_matrix(zip(*columns)))


def _is_linear(order: Any) -> bool:
    """Tell whether an order's sort key is known to be linear in the exponents, so that it has a matrix."""
    return order in _ORDERS or (isinstance(order, ProductOrder) and all(_is_linear(part) for part, _ in order.args))


def _read_plain(polynomials: list[Any], gens: Sequence[Any], given: dict[str, Any]) -> Problem | None:
    """
    Read polynomials in symbols over ZZ, QQ or GF(p), and answer None to anything else, mistakes included.

    SymPy's own reading expands every term again, which can take longer than the basis.
    """
    is_pair_of_polys = len(polynomials) == 2 and all(item.is_Poly for item in polynomials)
    if is_pair_of_polys or not polynomials or not given.keys() <= _PLAIN_OPTIONS:
        return None
    options = build_options(gens, given)
    symbols = options.gens or _sorted_symbols(polynomials)
    if not symbols or not all(isinstance(symbol, sympy.Symbol) and symbol.is_commutative for symbol in symbols):
        return None
    domain, options = options.domain, options.clone({"gens": symbols})
    if not (domain is None or domain.is_ZZ or domain.is_QQ or domain.is_FiniteField):
        return None
    if (ring := _ring(QQ, options)) is None:
        return None
    try:
        read = Reader(ring, {symbol: index for index, symbol in enumerate(symbols)}).read
        elements = [read(item) for item in polynomials]
    except (FlintGBError, RecursionError):
        return None
    is_integral = all(value.q == 1 for element in elements for value in element._dict.values())
    all_occur = all(map(any, zip(*(element.degrees() for element in elements))))
    if not (gens or all_occur) or not (is_integral or domain is None or domain.is_QQ):
        return None
    if domain is None:
        options.domain = sympy.ZZ if is_integral else sympy.QQ
    elif domain.is_FiniteField:
        ring = PolynomialRing(field_of(domain) or QQ, ring.variable_names(), ring.term_order())
        elements = [ring(element._dict) for element in elements]
    if options.polys is None:
        options.polys = any(item.is_Poly for item in polynomials)
    return ring.ideal(elements), options


def _sorted_symbols(polynomials: list[Any]) -> tuple[Any, ...]:
    symbols = set().union(*(item.free_symbols for item in polynomials))
    # SymPy sorts by name, and leaves the place of namesakes to chance.
    return sympy.polys.polyutils._sort_gens(symbols) if len(set(map(str, symbols))) == len(symbols) else ()


def _read_by_sympy(polynomials: list[Any], gens: Sequence[Any], given: dict[str, Any]) -> Problem | None:
    """Let SymPy choose the generators and the domain. Answer None if we have no such field or order."""
    try:
        polys, options = sympy.parallel_poly_from_expr(polynomials, *gens, **given)
    except PolificationFailed as failure:
        raise ComputationFailed("groebner", len(polynomials), failure) from None
    domain = options.domain
    if not _is_exact(domain):
        return None
    field = field_of(domain, [f"t{index}" for index in range(len(getattr(domain, "symbols", "t")))])
    if field is None or (ring := _ring(field, options)) is None:
        return None
    read = reader(domain, field)
    terms = (poly.rep.to_dict().items() for poly in polys)
    return ring.ideal([Element(ring, {key: read(value) for key, value in items}) for items in terms]), options


def _is_exact(domain: Any) -> bool:
    return bool(_is_exact(domain.domain) if domain.is_Composite else domain.is_Exact)


def _without_denominators(values: Sequence[Any], domain: Any) -> list[Any]:
    """Scale a monic polynomial by the least common denominator in a domain that is no field, as SymPy does."""
    if domain.is_ZZ:
        multiple = math.lcm(*(int(value.q) for value in values))
        return [value * multiple for value in values]
    field = values[0].parent()
    if field.parameters():
        denominator = field._common_denominator(values)
        scale = RationalFunction(field, denominator, field._unit)
        if domain.domain.is_QQ:
            scale /= rational(writer(domain, field)(scale).LC)
        return [value * scale for value in values]
    # SymPy takes the denominator of a Gaussian rational to be a rational integer.
    multiple = math.lcm(*(int(value._residue.denom()) for value in values))
    return [value * multiple for value in values]
