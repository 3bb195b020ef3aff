"""
Problems as plain data, and fingerprints of their answers.

A problem is a dict with ``field`` (``QQ`` or ``GF(p)``, then any parameters, as in ``QQ(a,b)``) and ``variables``.
It may have ``relations`` (``"later*earlier"`` to its standard form), ``order`` (a name, or ``{"weights": rows}`` with
degrevlex for ties), ``generators``, and a recorded ``basis`` or ``fingerprint``.
"""

import json
import re
from pathlib import Path

from flintgb import GF, QQ, PBWAlgebra, PolynomialRing, RationalFunctionField, TermOrder

_FIELD = re.compile(r"(?:QQ|GF\((?P<prime>\d+)\))(?:\((?P<parameters>.+)\))?")
_MODULUS = 2**61 - 1


def load(path):
    """Return the problems of a JSON file, whose path is absolute or relative to the folder of the tests."""
    return json.loads((Path(__file__).parent / path).read_text(encoding="utf-8"))


def characteristic(problem):
    return int(_FIELD.fullmatch(problem["field"])["prime"] or 0)


def field_parameters(problem):
    return re.findall(r"\w+", _FIELD.fullmatch(problem["field"])["parameters"] or "")


def field_of(problem):
    prime, parameters = characteristic(problem), field_parameters(problem)
    base = GF(prime) if prime else QQ
    return RationalFunctionField(base, parameters) if parameters else base


def ring_of(problem, variables=None):
    """Return the problem's ring, or the same in other `variables`."""
    order = problem.get("order", "degrevlex")
    if isinstance(order, dict):
        order = TermOrder.from_weights(order["weights"])
    field, names = field_of(problem), variables or problem["variables"]
    if problem.get("relations"):
        return PBWAlgebra(field, names, problem["relations"], order)
    return PolynomialRing(field, names, order)


def ideal_of(problem):
    return ring_of(problem).ideal(problem["generators"])


class _Point:
    """Evaluates monomials modulo `_MODULUS`, with 3^(1000 + 17*i^2) for variable i, counted from `first`."""

    def __init__(self, first):
        self.first, self.values = first, {}

    def __call__(self, exponents):
        if exponents not in self.values:
            logarithm = sum(int(power) * (1000 + 17 * i * i) for i, power in enumerate(exponents, self.first))
            self.values[exponents] = pow(3, logarithm, _MODULUS)
        return self.values[exponents]


def _residue(coefficient, point):
    if not hasattr(coefficient, "parent"):
        top, bottom = (coefficient.p, coefficient.q) if hasattr(coefficient, "q") else (coefficient, 1)
    else:
        top, bottom = (
            sum(int(number) * point(powers) for powers, number in part.terms())
            for part in (coefficient.numerator(), coefficient.denominator())
        )
    return int(top) if bottom == 1 else int(top % _MODULUS) * pow(int(bottom % _MODULUS), -1, _MODULUS)


def fingerprint(elements):
    """
    Return ``[elements, terms, checksum]`` of nonzero elements, whatever their scale and sequence.

    The checksum adds the cubes of the monic elements' values at a fixed point, modulo 2^61 - 1. A residue modulo p
    counts as an integer from 0 to p - 1. The parameters of the field follow the variables in the point.
    """
    elements = list(elements)
    count = elements[0].parent().ngens() if elements else 0
    variables, parameters = _Point(0), _Point(count)
    terms = checksum = 0
    for element in elements:
        monic = element.monic().dict()
        terms += len(monic)
        value = sum(_residue(number, parameters) * variables(exponents) for exponents, number in monic.items())
        checksum += pow(value, 3, _MODULUS)
    return [len(elements), terms, str(checksum % _MODULUS)]
