"""What the heads of a basis tell: the standard monomials, their number, their growth and their Hilbert series."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from itertools import islice

from ..core.algebra import Algebra
from ..core.monomials import Monomial, divides, weigh, with_exponent
from ..core.runtime.control import Control

# Listing monomials is quicker than the Hilbert series while there are at most so many for each head.
_MONOMIALS_AS_DEAR_AS_A_HEAD = 20

#: A polynomial in t as {exponent: coefficient}. Heads can have huge degrees, so it is sparse.
Numerator = dict[int, int]

#: Minimal generators that do not split into groups without a common variable.
Component = frozenset[Monomial]


def heads_by_origin(algebra: Algebra, heads: Iterable[Monomial]) -> dict[Monomial, list[Monomial]]:
    """Return the exponents of the heads in each position."""
    count = algebra.variables
    found: dict[Monomial, list[Monomial]] = {origin[count:]: [] for origin in algebra.origins()}
    for head in heads:
        found[head[count:]].append(head[:count])
    return dict(zip(algebra.origins(), found.values()))


def has_finite_staircase(algebra: Algebra, heads: Sequence[Monomial]) -> bool:
    """Tell whether only finitely many monomials are multiples of no head."""
    variables = algebra.variables
    for own in heads_by_origin(algebra, heads).values():
        supports = set(map(_support, own))
        if 0 not in supports and any(1 << index not in supports for index in range(variables)):
            return False
    return True


def standard_monomials(algebra: Algebra, heads: Sequence[Monomial], control: Control) -> list[Monomial] | None:
    """Return the monomials that no head divides, from the smallest up, or None if there are infinitely many."""
    if not has_finite_staircase(algebra, heads):
        return None
    return sorted(_climb(algebra, heads, control), key=algebra.key)


def _climb(algebra: Algebra, heads: Sequence[Monomial], control: Control) -> Iterator[Monomial]:
    """Yield the monomials of a finite staircase."""
    origins, variables = algebra.origins(), algebra.variables
    monomials = [origin for origin in origins if not any(algebra.divides(head, origin) for head in heads)]
    yield from monomials
    for variable in range(variables):
        # The monomials so far hold only earlier variables, and each grows in this one until a head stops it.
        stops = [head for head in heads if head[variable] and not any(head[variable + 1 : variables])]
        lowered = sorted((head[variable], with_exponent(head, variable, 0)) for head in stops)
        for monomial in list(monomials):
            control.check()
            for exponent in range(1, next(height for height, rest in lowered if algebra.divides(rest, monomial))):
                control.check()
                monomials.append(with_exponent(monomial, variable, exponent))
                yield monomials[-1]


def count_standard_monomials(algebra: Algebra, heads: Sequence[Monomial], control: Control) -> int | None:
    """Return the number of standard monomials, however large, or None if it is infinite."""
    if not has_finite_staircase(algebra, heads):
        return None
    few = _MONOMIALS_AS_DEAR_AS_A_HEAD * len(heads)
    if (count := sum(1 for _ in islice(_climb(algebra, heads, control), few))) < few:
        return count
    variables, total = algebra.variables, 0
    for here in heads_by_origin(algebra, heads).values():
        # The numerator is (1 - t)^n times the series, so its n-th Taylor coefficient at 1 is the count up to sign.
        numerator = hilbert_numerator(here, (1,) * variables, control)
        total += abs(sum(value * math.comb(degree, variables) for degree, value in numerator.items()))
    return total


def quotient_dimension(algebra: Algebra, heads: Iterable[Monomial], control: Control) -> int:
    """Return the largest `staircase_dimension` of a position, or -1 without one."""
    positions = heads_by_origin(algebra, heads).values()
    return max((staircase_dimension(algebra.variables, own, control) for own in positions), default=-1)


def staircase_dimension(variables: int, heads: Iterable[Monomial], control: Control) -> int:
    """Return the most variables whose monomials are all standard, or -1 if 1 is a head."""
    supports = list(map(_support, heads))
    if 0 in supports:
        return -1
    # Search for the fewest variables that meet every support.
    fewest, stack = variables, [(0, supports)]
    while stack:
        control.check()
        taken, unmet = stack.pop()
        unmet = _without_lone_variables(unmet)
        if not unmet:
            fewest = min(fewest, taken)
        elif unmet[0] and taken + _disjoint_count(unmet) < fewest:
            variable = max(_bits(unmet[0]), key=lambda bit: sum(1 for support in unmet if support & bit))
            stack.append((taken, [support & ~variable for support in unmet]))
            stack.append((taken + 1, [support for support in unmet if not support & variable]))
    return variables - fewest


def hilbert_numerator(heads: Iterable[Monomial], weights: Sequence[int], control: Control) -> Numerator:
    """
    Return the series of the standard monomials, times the product of 1 - t^w over all weights.

    Bigatti's pivot algorithm: for a power p of one variable, N(I) = N(I + p) + t^deg(p) * N(I : p).
    Components multiply, and each is computed once.
    """
    whole = _components(_minimal(heads, control))
    known: dict[Component, Numerator] = {}
    splits: dict[Component, list[tuple[int, list[Component]]]] = {}
    stack = list(whole)
    while stack:
        control.check()
        component = stack[-1]
        if component in known:
            stack.pop()
        elif len(component) == 1:
            (head,) = component
            known[component] = {0: 1, weigh(weights, head): -1} if any(head) else {}
        elif component not in splits:
            splits[component] = _split(component, weights, control)
            stack += [part for _, parts in splits[component] for part in parts]
        else:
            total: Counter[int] = Counter()
            for shift, parts in splits.pop(component):
                total.update(reduce(_product, map(known.__getitem__, parts), {shift: 1}))
            known[component] = total
    return reduce(_product, map(known.__getitem__, whole), {0: 1})


def _split(generators: Component, weights: Sequence[int], control: Control) -> list[tuple[int, list[Component]]]:
    """Return the components of I + p and of I : p, each after the power of t that goes with them."""
    variable, exponent = _pivot(generators)
    power = with_exponent((0,) * len(weights), variable, exponent)
    larger = [*(head for head in generators if head[variable] < exponent), power]
    lowered = (with_exponent(head, variable, max(0, head[variable] - exponent)) for head in generators)
    return [(0, _components(larger)), (weigh(weights, power), _components(_minimal(lowered, control)))]


def _pivot(generators: Component) -> tuple[int, int]:
    """Return the commonest variable and its median exponent. Pure powers do not count: the pivot must be standard."""
    mixed = [head for head in generators if head.count(0) < len(head) - 1]
    columns = list(zip(*mixed))
    absences = [column.count(0) for column in columns]
    fewest = min(absences)
    commonest = [index for index, count in enumerate(absences) if count == fewest]
    # The middle one tends to cut a chain of generators into independent halves.
    variable = commonest[len(commonest) // 2]
    exponents = sorted(filter(None, columns[variable]))
    return variable, exponents[len(exponents) // 2]


def _minimal(monomials: Iterable[Monomial], control: Control) -> list[Monomial]:
    """Return the minimal generators. Comparing supports first saves most tests of divisibility."""
    kept: list[tuple[int, Monomial]] = []
    for monomial in sorted(set(monomials), key=sum):
        control.check()
        support = _support(monomial)
        if not any(mask | support == support and divides(divisor, monomial) for mask, divisor in kept):
            kept.append((support, monomial))
    return [monomial for _, monomial in kept]


def _components(generators: list[Monomial]) -> list[Component]:
    """Split the generators into groups that share no variable."""
    groups: dict[int, list[Monomial]] = {}
    for head in generators:
        support, members = _support(head), [head]
        for other in [other for other in groups if other & support]:
            support |= other
            members = groups.pop(other) + members
        groups[support] = members
    return list(map(frozenset, groups.values()))


def _product(left: Numerator, right: Numerator) -> Numerator:
    product: Counter[int] = Counter()
    for degree, value in left.items():
        for other, factor in right.items():
            product[degree + other] += value * factor
    return {degree: value for degree, value in product.items() if value}


def _support(monomial: Monomial) -> int:
    return sum(1 << index for index, exponent in enumerate(monomial) if exponent)


def _bits(mask: int) -> list[int]:
    return [1 << index for index in range(mask.bit_length()) if mask >> index & 1]


def _without_lone_variables(supports: list[int]) -> list[int]:
    """Drop a variable that lies in one support alone, as any other there does as well. The smallest come first."""
    once = twice = 0
    for support in set(supports):
        twice |= once & support
        once |= support
    return sorted({support & twice or support & -support for support in supports}, key=int.bit_count)


def _disjoint_count(supports: list[int]) -> int:
    """Return the size of some family of disjoint supports: each needs a variable of its own."""
    used = count = 0
    for support in supports:
        if not support & used:
            used |= support
            count += 1
    return count
