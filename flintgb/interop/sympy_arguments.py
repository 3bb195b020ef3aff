"""Check the arguments of ``groebner``, and read those that are text, which SymPy would evaluate as Python."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

import sympy

from ..core.arguments import as_choice, as_integer, as_list, as_names, normalize_name, shown
from ..core.errors import InputError, InputTypeError
from ..core.fields.finite_fields import prime_field
from ..core.fields.rational_functions import RationalFunctionField
from ..core.fields.rationals import QQ
from ..core.foreign import system_of
from ..core.text.parser import names_in
from ..pbw.element import Element
from .sympy_names import is_variable, symbols_named
from .sympy_numbers import read_algebraic_numbers
from .sympy_output import to_sympy

_ORDERS = {"lex": "lex", "grlex": "grlex", "grevlex": "grevlex", "deglex": "grlex", "degrevlex": "grevlex"}
_GROUND = r"ZZ?|QQ?|(?:RR?|CC?)(?:_[0-9]{1,6})?|ZZ_I|QQ_I|EX|(?:GF|FF)\(([0-9]+)\)"
_DOMAIN = re.compile(rf"(?P<ground>{_GROUND})(?:\[(?P<ring>[^][]+)\]|\((?P<field>[^()]+)\))?")
# In text, SymPy takes these for its constants.
_CONSTANTS = ("I", "E", "pi", "oo", "zoo", "nan", "EulerGamma", "GoldenRatio", "Catalan")


def read_arguments(
    polynomials: Any, gens: Sequence[Any], given: dict[str, Any]
) -> tuple[list[Any], list[Any], dict[str, Any]]:
    """Return the polynomials, the generators and the options, with no text left for SymPy to parse."""
    options = {key: value for key, value in given.items() if value is not None}
    if "gens" in options and not gens:
        gens = (options.pop("gens"),)
    if len(gens) == 1 and isinstance(gens[0], list | tuple | sympy.Tuple):
        gens = gens[0]
    symbols = [symbol for generator in gens for symbol in _read_generators(generator)]
    if system_of(polynomials) or isinstance(polynomials, Element):
        raise InputTypeError(f"the polynomials must be a list, not the single {shown(polynomials)}")
    items = [_read_polynomial(item, symbols) for item in as_list(polynomials, "the polynomials")]
    _check_options(options)
    return items, symbols, options


def _read_generators(generator: Any) -> list[Any]:
    if isinstance(generator, str):
        return symbols_named(as_names(generator))
    if not isinstance(generator, sympy.Expr) or generator.is_Number:
        raise InputTypeError(f"a generator must be a symbol or another SymPy expression, not {shown(generator)}")
    return [generator]


def _read_polynomial(item: Any, gens: Sequence[Any]) -> Any:
    symbols = [generator for generator in gens if is_variable(generator)]
    if isinstance(item, str):
        return _read_text(item, symbols)
    if isinstance(item, Element):
        if not item.parent().is_commutative():
            raise InputError(f"SymPy's Gröbner bases are commutative, and {shown(item)} lies in the {item.parent()}")
        return to_sympy(item, symbols)
    if system_of(item) == "sympy":
        return item if isinstance(item, sympy.Basic) else item.as_expr()
    return sympy.Float(item) if isinstance(item, float) else to_sympy(QQ(item))


def _read_text(text: str, symbols: Sequence[Any]) -> Any:
    names, known = names_in(text), {normalize_name(symbol.name) for symbol in symbols}
    for name in names:
        if name not in known and (name in _CONSTANTS or re.search(rf"\b{re.escape(name)}\s*\(", text)):
            raise InputError(f"text may hold only numbers and symbols; write {name!r} in a SymPy expression")
    return to_sympy((RationalFunctionField(QQ, names) if names else QQ)(text), symbols)


def _check_options(options: dict[str, Any]) -> None:
    if isinstance(order := options.get("order", "lex"), str | sympy.Symbol):
        if "order" in options:
            options["order"] = _ORDERS[as_choice(str(order), "order", list(_ORDERS))]
    elif not callable(order):
        raise InputTypeError(f"the order must be a name or one of SymPy's monomial orders, not {shown(order)}")
    if "method" in options:
        as_choice(options["method"], "method", ("buchberger", "f5b"))
    if "modulus" in options:
        options["modulus"] = prime_field(as_integer(options["modulus"], "the modulus")).characteristic()
    if isinstance(options.get("domain"), str):
        options["domain"] = _read_domain(options["domain"])
    extension = options.get("extension", [])
    for number in extension if isinstance(extension, list | tuple | set) else [extension]:
        if not isinstance(number, bool | int | sympy.Expr | sympy.Poly | tuple):
            raise InputTypeError(f"an extension must be True or SymPy's algebraic numbers, not {shown(number)}")


def _read_domain(text: str) -> Any:
    if algebraic := re.fullmatch(r"\s*QQ?\s*<(.*)>\s*(?:\[([^][]+)\]|\(([^()]+)\))?\s*", text):
        return _over(sympy.QQ.algebraic_field(*read_algebraic_numbers(algebraic[1])), *algebraic.groups()[1:])
    if not (match := _DOMAIN.fullmatch(text.replace(" ", ""))):
        raise InputError(f"cannot read the domain {shown(text)}; write it as 'QQ', 'GF(7)', 'QQ(a,b)' or 'QQ<sqrt(2)>'")
    # What the pattern lets through here is looked up by SymPy, not evaluated.
    return _over(sympy.polys.polyoptions.Domain.preprocess(match["ground"]), match["ring"], match["field"])


def _over(ground: Any, ring_names: str | None, field_names: str | None) -> Any:
    if names := ring_names or field_names:
        return (ground.poly_ring if ring_names else ground.frac_field)(*symbols_named(as_names(names)))
    return ground
