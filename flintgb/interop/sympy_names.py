"""SymPy's variables: its symbols, and entries such as ``u[0]`` of an ``IndexedBase``."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any

import sympy
from sympy.polys.polyutils import _sort_gens

from ..core.indices import index_key, split_brackets


def is_variable(value: Any) -> bool:
    if isinstance(value, sympy.Indexed):
        return all(index.is_Integer for index in value.indices)
    return isinstance(value, sympy.Symbol)


def variables_in(expression: Any) -> set[Any]:
    """Return the free symbols, without the ``u`` that SymPy counts beside ``u[0]``."""
    symbols = expression.free_symbols
    if not (entries := {symbol for symbol in symbols if isinstance(symbol, sympy.Indexed)}):
        return symbols
    return entries | expression.as_expr().xreplace(dict.fromkeys(entries, sympy.pi)).free_symbols


def sorted_variables(variables: Iterable[Any]) -> list[Any]:
    """Return the variables in SymPy's order, and then the entries by their indices."""
    entries = [variable for variable in variables if isinstance(variable, sympy.Indexed) and is_variable(variable)]
    return [*_sort_gens(set(variables).difference(entries)), *sorted(entries, key=lambda u: (str(u.base), u.indices))]


def symbol_named(name: str, commutative: bool = True) -> Any:
    """Return the variable that prints as this name."""
    stem, indices = split_brackets(name)
    if commutative and re.fullmatch(r"\[[^][]+\]", indices) and (key := index_key(name)):
        return sympy.IndexedBase(sympy.Symbol(stem))[key[1]]
    return sympy.Symbol(name, commutative=commutative)


def symbols_named(names: Iterable[str]) -> list[Any]:
    return list(map(symbol_named, names))
