"""The roots of the Bernstein-Sato polynomial: the routes to them, and their recovery from primes."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import chain

from flint import fmpq, fmpq_poly, nmod_poly

from ...core.algebra import Algebra
from ...core.fields import factoring
from ...core.fields.field import Field
from ...core.fields.rationals import QQ
from ...core.monomials import Coefficient, Polynomial, TermList
from ...core.runtime.control import Control
from ...modular.reconstruction import bounded_fraction
from ...operations.weyl.images import Input, Task, modular_results, solved
from ...operations.weyl.minimal_polynomials import coefficients_of, minimal_polynomial, univariate
from ...operations.weyl.runs import Runs
from ...operations.weyl.spaces import padded
from .malgrange import malgrange_polynomial
from .powers import gradient, symbolic_annihilator, variable_count
from .quasihomogeneous import reduced_roots

ALGORITHMS = ("auto", "annihilator", "initial")


def bernstein_roots(given: Input, algorithm: str, control: Control) -> list[fmpq]:
    """Return the roots for the one nonzero polynomial of the input, each as often as its multiplicity."""
    (f,) = given.polynomials
    if not any(map(any, f)):
        return []
    f = _in_own_variables(f)
    factors = _separated(f, control) if algorithm == "auto" and given.field == QQ else [f]
    return [root for factor in factors for root in _roots(Input(given.field, [factor]), algorithm, Runs(control))]


def _in_own_variables(f: Polynomial) -> Polynomial:
    return dict(zip(zip(*filter(any, zip(*f))), f.values()))


def _separated(f: Polynomial, control: Control) -> list[Polynomial]:
    """
    Split f, up to a constant, into factors that share no variable. Their b-functions multiply.

    Such an f has a product of sets as its support, and each factor is a slice of it through one term.
    """
    base, factors = next(iter(f)), []
    for group in _linked_variables(f, control):
        others = [index for index in range(len(base)) if index not in group]
        terms = ((m, value) for m, value in f.items() if all(m[index] == base[index] for index in others))
        factors.append({tuple(m[index] for index in group): value for m, value in terms})
    return factors


def _linked_variables(f: Polynomial, control: Control) -> list[list[int]]:
    """Group the variables. Two belong to one factor if the mixed derivative of log f by them is not zero."""
    whole = QQ._polynomial_context(variable_count(f)).from_dict(f)
    parts = [whole.derivative(index) for index in range(variable_count(f))]

    def are_linked(first: int, second: int) -> bool:
        control.check()
        return bool(whole * parts[first].derivative(second) != parts[first] * parts[second])

    groups: list[list[int]] = []
    for index in range(len(parts)):
        linked = [group for group in groups if any(are_linked(index, other) for other in group)]
        groups = [*(group for group in groups if group not in linked), sorted(chain([index], *linked))]
    return groups


def _roots(given: Input, algorithm: str, runs: Runs) -> list[fmpq]:
    if algorithm == "initial":
        return [-root - 1 for root in _rational_roots(_by_initial_ideal, given, runs)]
    roots = reduced_roots(given, runs) if algorithm == "auto" else None
    return [fmpq(-1), *(_rational_roots(_by_annihilator, given, runs) if roots is None else roots)]


def _by_annihilator(given: Input, runs: Runs) -> list[Coefficient]:
    """Return b(s)/(s + 1): the minimal polynomial of s modulo Ann f^s, f and its derivatives."""
    return minimal_polynomial(*singular_part(given.field, given.polynomials[0], runs), runs.control)


def singular_part(field: Field, f: Polynomial, runs: Runs) -> tuple[Algebra, list[TermList]]:
    """Return D[s] under some layout, and there the basis of Ann f^s, f and its derivatives."""
    layout, annihilator = symbolic_annihilator(field, f, runs)
    algebra, tail = layout.algebra(field, 1), (0,) * (variable_count(f) + 1)
    generators = [*(padded(part, tail) for part in (f, *gradient(f))), *(g.as_dict() for g in reversed(annihilator))]
    return algebra, runs.basis("singular part", algebra, generators, "f4")


def _by_initial_ideal(given: Input, runs: Runs) -> list[Coefficient]:
    return malgrange_polynomial(given.field, given.polynomials[0], runs)


def _rational_roots(task: Task[list[Coefficient]], given: Input, runs: Runs) -> list[fmpq]:
    """Return the roots of the polynomial that a task gives. They are rational, by Kashiwara's theorem."""
    if not runs.control.proof and (roots := _from_two_primes(task, given, runs)) is not None:
        return roots
    found = solved(partial(_as_terms, task), given, runs)[0][0]
    rationals = [value if given.field == QQ else QQ(str(value)) for value in coefficients_of(found, given.field)]
    return [root for root, multiplicity in factoring.roots(fmpq_poly(rationals)) for _ in range(multiplicity)]


def _as_terms(task: Task[list[Coefficient]], given: Input, runs: Runs) -> list[TermList]:
    return [univariate(task(given, runs))]


def _from_two_primes(task: Task[list[Coefficient]], given: Input, runs: Runs) -> list[fmpq] | None:
    """The roots are far shorter than the coefficients. Read them at one prime, and return them if another agrees."""
    bound = variable_count(given.polynomials[0])
    first, second = (_small_roots(*result, bound) for result in modular_results(task, given, runs, 2))
    return first if first == second else None


def _small_roots(prime: int, coefficients: Sequence[Coefficient], bound: int) -> list[fmpq] | None:
    """Return the roots as fractions between -bound and bound, or None if the polynomial does not split."""
    found = factoring.roots(nmod_poly(list(coefficients), prime))
    roots = [bounded_fraction(int(root), prime, bound) for root, multiplicity in found for _ in range(multiplicity)]
    return sorted(roots) if len(roots) == len(coefficients) - 1 else None


def polynomial_with_roots(roots: Sequence[fmpq], control: Control) -> fmpq_poly:
    """Return the monic polynomial, by a balanced tree of products."""
    control.check()
    if len(roots) <= 1:
        return fmpq_poly([-roots[0], 1] if roots else [1])
    middle = len(roots) // 2
    return polynomial_with_roots(roots[:middle], control) * polynomial_with_roots(roots[middle:], control)
