"""SymPy's functions in terms of fewer: exponentials, the gamma function and hypergeometric series."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

#: Their derivatives, as SymPy gives them, lead after a few steps to themselves or to simpler functions.
PRIMITIVES = {
    *("log", "asin", "acos", "atan", "acot", "asinh", "acosh", "atanh", "acoth", "polylog"),
    *("erf", "erfc", "erfi", "Ei", "Si", "Ci", "Shi", "Chi"),
    *("airyai", "airybi", "airyaiprime", "airybiprime", "elliptic_k", "elliptic_e"),
}


def rewritings() -> dict[str, Callable[..., Any]]:
    """Return by the name of a function what makes an equal expression from its arguments."""
    from sympy import I, S, besselj, bessely, binomial, exp, factorial, gamma, hyper, pi, sin, sqrt, uppergamma

    def formal(argument: Any) -> Any:
        # A pole stays a symbol, since only quotients of neighbouring values matter.
        return gamma(argument, evaluate=False)

    def rising(start: Any, count: Any) -> Any:
        return formal(start + count) / formal(start)

    def series(upper: list[Any], lower: Any, z: Any) -> Any:
        # A lower parameter -n must not cancel the upper one at which a polynomial ends.
        return hyper(upper, [lower], z, evaluate=False)

    def gauss(a: Any, b: Any, c: Any, x: Any) -> Any:
        return series([a, b], c, (1 - x) / 2)

    golden, half = (1 + sqrt(5)) / 2, S.Half
    return {
        "sin": lambda z: (exp(I * z) - exp(-I * z)) / (2 * I),
        "cos": lambda z: (exp(I * z) + exp(-I * z)) / 2,
        "sinh": lambda z: (exp(z) - exp(-z)) / 2,
        "cosh": lambda z: (exp(z) + exp(-z)) / 2,
        "sinc": lambda z: sin(z) / z,
        "factorial": lambda n: formal(n + 1),
        "binomial": lambda n, k: rising(n - k + 1, k) / formal(k + 1),
        "RisingFactorial": rising,
        "FallingFactorial": lambda x, k: rising(x - k + 1, k),
        "beta": lambda *ends: formal(ends[0]) * formal(ends[-1]) / formal(ends[0] + ends[-1]),
        "catalan": lambda n: binomial(2 * n, n) / (n + 1),
        "subfactorial": lambda n: uppergamma(n + 1, -1) / exp(1),
        "fibonacci": lambda n: (golden**n - (1 - golden) ** n) / sqrt(5),
        "lucas": lambda n: golden**n + (1 - golden) ** n,
        "expint": lambda s, z: z ** (s - 1) * uppergamma(1 - s, z, evaluate=False),
        "jn": lambda n, z: sqrt(pi / 2) / sqrt(z) * besselj(n + half, z),
        "yn": lambda n, z: sqrt(pi / 2) / sqrt(z) * bessely(n + half, z),
        "legendre": lambda n, x: gauss(-n, n + 1, 1, x),
        "chebyshevt": lambda n, x: gauss(-n, n, half, x),
        "chebyshevu": lambda n, x: (n + 1) * gauss(-n, n + 2, 3 * half, x),
        "gegenbauer": lambda n, a, x: rising(2 * a, n) / factorial(n) * gauss(-n, n + 2 * a, a + half, x),
        "jacobi": lambda n, a, b, x: rising(a + 1, n) / factorial(n) * gauss(-n, n + a + b + 1, a + 1, x),
        "laguerre": lambda n, x: series([-n], 1, x),
        "assoc_laguerre": lambda n, a, x: rising(a + 1, n) / factorial(n) * series([-n], a + 1, x),
    }
