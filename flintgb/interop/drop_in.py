"""The stand-in for ``sympy.groebner``. It is apart from its work so that importing it does not import SymPy."""

from __future__ import annotations

from typing import Any

from ..pbw.options import Options, controlled


def groebner(F: Any, *gens: Any, **options: Any) -> Any:
    """
    Return the reduced Gröbner basis that ``sympy.groebner`` returns for these arguments, computed by flintgb.

    INPUT:

    - ``F`` -- a list of SymPy's expressions, equations or ``Poly`` objects
    - ``gens`` -- the generators, the largest first; by default all symbols. Other symbols become parameters.
    - ``options`` -- SymPy's, such as ``order`` (``"lex"`` by default, ``"grlex"`` or ``"grevlex"``), ``modulus``,
      ``domain``, ``extension`` and ``polys``; and ``proof``, ``time_limit``, ``threads``, ``executor``,
      ``progress`` and ``seed``, as in ``groebner_basis``

    OUTPUT: SymPy's ``GroebnerBasis``. Over ``ZZ`` it is, as in SymPy, the basis over ``QQ`` without denominators.

    EXAMPLES::

        >>> from flintgb.interop import groebner
        >>> from sympy.abc import a, x, y
        >>> groebner([x**2 - a*y, 2*x*y - 1], x, y)
        GroebnerBasis([-2*a*y**2 + x, 4*a*y**3 - 1], x, y, domain='ZZ[a]', order='lex')

    ALGORITHM:

    That of ``groebner_basis``, over the field of fractions of the domain. Where flintgb has no such field or order,
    as for ``EX``, floats, and parameters together with algebraic numbers, SymPy's own algorithm runs.
    """
    from .sympy_groebner import sympy_basis

    ours: Any = {key: options.pop(key) for key in Options.__annotations__ if key in options}
    with controlled(ours) as control:
        return sympy_basis(F, gens, options, control)
