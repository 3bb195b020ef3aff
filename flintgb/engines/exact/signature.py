"""
The signature algorithm of Mukai, Ohara and Yokoyama on FLINT coefficients, for every field and PBW algebra.

Numbers refer to their paper, "Signature-based algorithm on non-commutative rings and its implementation".
Polynomials multiply in the algebra, while heads and signatures multiply as though the variables commuted.
A signature here is a guessed one (definition 31): it is the minimal signature unless a syzygy has it for its head,
and then its polynomial reduces to zero (proposition 32).
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from heapq import heappop, heappush
from typing import Any

from ...core.algebra import Algebra
from ...core.module_orders import ModuleOrder
from ...core.monomials import Monomial, TermList, divides, lcm, multiply, quotient
from ...core.runtime.control import Control
from ..result import Result, Signature, SignatureResult
from .reduction import Chooser, Divisors, reduced_basis

MODULE_ORDERS = ("schreyer", "top", "pot")

_MOST_REMEMBERED_MONOMIALS = 200_000

_COUNTERS = (
    "pairs",
    "singular_criterion",
    "syzygy_criterion",
    "koszul_criterion",
    "duplicate_criterion",
    "rewrite_criterion",
    "reductions",
    "reductions_to_zero",
)

SignatureKey = Callable[[Signature], Any]


def signature_key(algebra: Algebra, generators: Sequence[TermList], module_order: str) -> SignatureKey:
    """Return the key that sorts signatures from the smallest up (example 1). A zero generator has the head 1."""
    if module_order == "schreyer":
        order = ModuleOrder.schreyer([algebra.unit if f.is_zero() else f.head for f in generators])
    else:
        order = (ModuleOrder.pot if module_order == "pot" else ModuleOrder.top)(len(generators), last_is_largest=True)
    key = order.sort_key(algebra.key)
    return lambda signature: key((*signature.exponents, signature.index + 1))


class _Syzygies:
    """The known heads of syzygies, none dividing another, each with the criterion that it counts towards."""

    def __init__(self, rank: int) -> None:
        self._heads: list[dict[Monomial, str]] = [{} for _ in range(rank)]

    def criterion(self, signature: Signature) -> str | None:
        """The quick test of remark 3: return the criterion of a known head that divides `signature`, if any does."""
        for head, criterion in self._heads[signature.index].items():
            if divides(head, signature.exponents):
                return criterion
        return None

    def add(self, signature: Signature, criterion: str) -> None:
        if self.criterion(signature) is None:
            index, new = signature
            self._heads[index] = {head: name for head, name in self._heads[index].items() if not divides(new, head)}
            self._heads[index][new] = criterion

    def signatures(self) -> list[Signature]:
        return [Signature(index, head) for index, heads in enumerate(self._heads) for head in heads]


class _Run:
    """The state of algorithm 1. Below the least queued signature, `basis` is a minimal signature basis."""

    def __init__(
        self,
        algebra: Algebra,
        generators: Sequence[TermList],
        module_order: str,
        control: Control,
        degree_bound: int | None,
    ) -> None:
        self.algebra, self.generators, self.control, self.degree_bound = algebra, generators, control, degree_bound
        self.key = signature_key(algebra, generators, module_order)
        self.basis = Divisors(algebra, control)
        self.signatures: list[Signature] = []
        self.syzygies = _Syzygies(len(generators))
        self.statistics: dict[str, Any] = {"engine": "signature", "module_order": module_order}
        self.statistics.update(dict.fromkeys(_COUNTERS, 0))
        # The keys of signature / head, with negative exponents. Multiples with one head compare as these do.
        self._ratios: list[Any] = []
        self._supports: list[frozenset[int]] = []
        # Of a pair only the signature matters: the polynomial to reduce is chosen when its turn comes.
        self._queue: list[tuple[Any, Signature]] = []
        self._queued: set[Signature] = set()
        # For a monomial: how many elements were tried, and (length, key of the signature, element) of its reducers.
        self._reducers: dict[Monomial, tuple[int, list[tuple[int, Any, int]]]] = {}

    def complete(self, stop_at_unit: bool) -> None:
        """Algorithm 1. Generators wait in the queue like pairs, as they may be reducible, redundant or zero."""
        for index, generator in enumerate(self.generators):
            if generator.is_zero() or self._within_bound(generator.head):
                self._enqueue(Signature(index, self.algebra.unit))
        while self._queue:
            self.control.report("signatures", elements=len(self.signatures), pairs=len(self._queue))
            key, signature = heappop(self._queue)
            self._queued.remove(signature)
            if self._is_known_syzygy(signature):
                continue
            remainder = self._irreducible_element(signature, partial(self._regular_reducer, key))
            if remainder is None:
                self.statistics["rewrite_criterion"] += 1
                continue
            self.statistics["reductions"] += 1
            if remainder.is_zero():
                self.statistics["reductions_to_zero"] += 1
                self.syzygies.add(signature, "syzygy_criterion")
                continue
            # Its head is below that of every multiple with this signature, so it is primitive (definition 23).
            self._insert(signature, self.basis.monic(remainder))
            if stop_at_unit and remainder.head == self.algebra.unit:
                return

    def _irreducible_element(self, signature: Signature, regular_reducer: Chooser) -> TermList | None:
        """
        Return what regular reduction leaves at `signature`, or None if the signature is not needed (proposition 33).

        It starts from the multiple of least head with this signature. The first step forms the S-polynomial of which
        that is the main component; if there is no such step, the multiple is irreducible already.
        """
        if signature.exponents == self.algebra.unit:
            return self.basis.reduce(self.generators[signature.index].as_dict(), regular_reducer)
        multiples = [
            (multiply(quotient(signature.exponents, own.exponents), self.basis.heads[element]), element)
            for element, own in enumerate(self.signatures)
            if own.index == signature.index and divides(own.exponents, signature.exponents)
        ]
        head, element = min(reversed(multiples), key=lambda multiple: self.algebra.key(multiple[0]))
        return None if regular_reducer(head) is None else self.basis.reduce_multiple(element, head, regular_reducer)

    def _regular_reducer(self, bound: Any, monomial: Monomial) -> int | None:
        """Definition 10: return the shortest element with a multiple of this head and a signature below `bound`."""
        searched, reducers = self._reducers.get(monomial) or (0, [])
        if searched < len(self.signatures):
            for element in self.basis.dividing(monomial, searched):
                key = self.key(self._signature_of_multiple(element, monomial))
                reducers.append((len(self.basis.polynomials[element].monomials), key, element))
            reducers.sort()
            if len(self._reducers) > _MOST_REMEMBERED_MONOMIALS:
                self._reducers.clear()
            self._reducers[monomial] = (len(self.signatures), reducers)
        return next((element for _, key, element in reducers if key < bound), None)

    def _signature_of_multiple(self, element: int, head: Monomial) -> Signature:
        index, exponents = self.signatures[element]
        return Signature(index, multiply(quotient(head, self.basis.heads[element]), exponents))

    def _insert(self, signature: Signature, polynomial: TermList) -> None:
        new = self.basis.append(polynomial)
        self.signatures.append(signature)
        origin = self.algebra.scalars.unit + polynomial.head[self.algebra.variables :]
        self._ratios.append(self.key(self._signature_of_multiple(new, origin)))
        self._supports.append(self.algebra.support(polynomial.monomials))
        for old in range(new):
            self.control.check()
            if self.algebra.supports_commute(self._supports[old], self._supports[new]):
                self._add_koszul_syzygy(old, new)
        for old in range(new):
            self.control.check()
            if self.algebra.same_position(self.basis.heads[old], polynomial.head):
                self._add_pair(old, new)

    def _larger_signature(self, first: int, second: int, head: Monomial) -> Signature | None:
        """Return the signature of the main component among two multiples with this head, or None for a tie."""
        if self._ratios[first] == self._ratios[second]:
            return None
        return self._signature_of_multiple(first if self._ratios[first] > self._ratios[second] else second, head)

    def _add_koszul_syzygy(self, first: int, second: int) -> None:
        """Elements f and g that commute have the syzygy g*f - f*g. Its head is known unless the two sides tie."""
        head = multiply(self.basis.heads[first], self.basis.heads[second])
        if self._within_bound(head) and (signature := self._larger_signature(first, second, head)):
            self.syzygies.add(signature, "koszul_criterion")

    def _add_pair(self, first: int, second: int) -> None:
        """Queue the signature of a pair, if the pair is regular (definition 26)."""
        head = lcm(self.basis.heads[first], self.basis.heads[second])
        if not self._within_bound(head):
            return
        self.statistics["pairs"] += 1
        signature = self._larger_signature(first, second, head)
        if signature is None:
            self.statistics["singular_criterion"] += 1
        elif signature in self._queued:
            self.statistics["duplicate_criterion"] += 1
        elif not self._is_known_syzygy(signature):
            self._enqueue(signature)

    def _is_known_syzygy(self, signature: Signature) -> bool:
        """Apply the quick test, and count its success."""
        criterion = self.syzygies.criterion(signature)
        if criterion is not None:
            self.statistics[criterion] += 1
        return criterion is not None

    def _enqueue(self, signature: Signature) -> None:
        heappush(self._queue, (self.key(signature), signature))
        self._queued.add(signature)

    def _within_bound(self, head: Monomial) -> bool:
        return self.degree_bound is None or self.algebra.degree(head) <= self.degree_bound


def signature_basis(
    algebra: Algebra,
    generators: Sequence[TermList],
    module_order: str,
    control: Control,
    degree_bound: int | None = None,
) -> SignatureResult:
    """Return the minimal signature basis and the syzygies' heads, up to `degree_bound` for homogeneous input."""
    run = _Run(algebra, generators, module_order, control, degree_bound)
    run.complete(stop_at_unit=False)
    elements = list(zip(run.signatures, run.basis.polynomials))
    return SignatureResult(elements, sorted(run.syzygies.signatures(), key=run.key), True, run.statistics)


def signature_groebner_basis(
    algebra: Algebra,
    generators: Sequence[TermList],
    module_order: str,
    control: Control,
    degree_bound: int | None = None,
) -> Result:
    """Return the reduced basis. A signature basis is a Gröbner basis (proposition 19)."""
    run = _Run(algebra, generators, module_order, control, degree_bound)
    run.complete(stop_at_unit=True)
    return Result(reduced_basis(algebra, run.basis.polynomials, control), True, run.statistics)
