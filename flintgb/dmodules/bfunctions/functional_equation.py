"""The operator P with P*f^(s+1) = b(s)*f^s."""

from __future__ import annotations

from math import comb
from typing import Any

from flint import fmpq_poly

from ...core.errors import FlintGBError
from ...core.fields.rationals import QQ
from ...core.monomials import Monomial, Polynomial, TermList, add_terms, unit_vector, with_exponent
from ...core.runtime.control import Control
from ...engines.normal_forms import normal_forms
from ...operations.extensions import untagged
from ...operations.weyl.images import Input, exactly, lifted
from ...operations.weyl.minimal_polynomials import by_preference
from ...operations.weyl.runs import Runs
from ...operations.weyl.spaces import padded
from .powers import FIRST, gradient, graph_basis, symbolic_annihilator, variable_count

# Reducing P modulo Ann f^(s+1) shortens a small one. With a large one it costs ten times all else, and gains little.
_MOST_TERMS_TO_TIDY = 5000


def bernstein_operator(given: Input, b: fmpq_poly, control: Control) -> Polynomial:
    """Return P in D[s] for the one polynomial f of the input."""
    field, (f,) = given
    unit = (0,) * (2 * variable_count(f))
    if b.is_one():
        return {(*unit, 0): 1 / next(iter(f.values()))}
    reduced = {(*unit, power): field(value) for power, value in enumerate((b // fmpq_poly([1, 1])).coeffs())}
    with_b, runs = Input(field, [f, reduced]), Runs(control)
    found = lifted(_operator, with_b, runs) if field == QQ else exactly(_operator, with_b, runs)
    if not found or (field == QQ and control.proof and not _satisfies_equation(found[0], f, b, control)):
        raise FlintGBError("the functional equation came from an unlucky choice of primes; repeat this computation")
    return found[0].as_dict()


def _operator(given: Input, runs: Runs) -> list[TermList]:
    """
    Return [P], given f and b/(s + 1), or [] if there is no P.

    The pairs (u, v) with (s + 1)*u*f^s = v*f^(s+1) form a module, in which (b/(s + 1), 0) reduces to (0, -P).
    """
    field, (f, reduced) = given
    count, one = variable_count(f), field.one()
    layout, annihilator = symbolic_annihilator(field, f, runs)
    algebra, tail = layout.algebra(field, 1), (0,) * (count + 1)
    pairs = [(padded(f, tail), {unit_vector(algebra.count, 2 * count): one, algebra.unit: one})]
    pairs += [(padded(part, tail), {unit_vector(algebra.count, count + i): one}) for i, part in enumerate(gradient(f))]
    for element in reversed(annihilator):
        pairs += [({}, _shifted(element)), (element.as_dict(), {})]
    module, basis = graph_basis(algebra, pairs, runs)
    target = module.sort(padded({monomial: -value for monomial, value in reduced.items()}, FIRST))
    divisors = by_preference(basis, 2 * count)
    (form,) = normal_forms(module, [target], [g for g in divisors if g.head[-1:] == FIRST], runs.control)
    if form.head[-1:] == FIRST:
        return []
    if len(form.monomials) <= _MOST_TERMS_TO_TIDY:
        (tidy,) = normal_forms(module, [form], divisors, runs.control)
        form = min(tidy, form, key=lambda each: len(each.monomials))
    return [untagged(form, algebra.count)]


def _shifted(operator: TermList) -> Polynomial:
    """Replace s by s + 1."""
    return add_terms(
        {},
        (((*m[:-1], power), value * comb(m[-1], power)) for m, value in zip(*operator) for power in range(m[-1] + 1)),
    )


def _satisfies_equation(operator: TermList, f: Polynomial, b: fmpq_poly, control: Control) -> bool:
    """Check over QQ. The derivative of order a of f^(s+1) is a polynomial in x and s, times f^(s+1-|a|)."""
    count = variable_count(f)
    context = QQ._polynomial_context(count + 1)
    base, s = context.from_dict(padded(f, (0,))), context.gen(count)
    derivatives = {(0,) * count: context.constant(1)}

    def derivative(orders: Monomial) -> Any:
        chain = []
        while orders not in derivatives:
            chain.append(next(index for index, order in enumerate(orders) if order))
            orders = with_exponent(orders, chain[-1], orders[chain[-1]] - 1)
        for index in reversed(chain):
            control.check()
            lower, exponent = derivatives[orders], s + 1 - sum(orders)
            orders = with_exponent(orders, index, orders[index] + 1)
            derivatives[orders] = lower.derivative(index) * base + exponent * base.derivative(index) * lower
        return derivatives[orders]

    coefficients: dict[Monomial, Polynomial] = {}
    for monomial, value in zip(*operator):
        coefficients.setdefault(monomial[count:-1], {})[monomial[:count] + monomial[-1:]] = value
    total, order = context.constant(0), max(map(sum, coefficients))
    for current in range(order + 1):
        parts = (context.from_dict(c) * derivative(a) for a, c in coefficients.items() if sum(a) == current)
        total = sum(parts, total * base)
    right = sum(value * s**power for power, value in enumerate(b.coeffs()))
    return bool(total * base == right * base**order)
