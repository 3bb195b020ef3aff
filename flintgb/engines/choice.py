"""Choose an engine for a problem, and run it."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import partial

from ..core.algebra import Algebra
from ..core.monomials import Monomial, TermList, with_exponent
from ..core.runtime.control import Control
from . import kernel
from .exact import signature
from .exact.buchberger import buchberger
from .high_powers import with_low_powers
from .quotient.order_change import OrderChange
from .result import Result, SignatureResult
from .strategy import Plan, Strategy, automatic_plan, default_module_order
from .subfields import over_subfield
from .traced import function_fields

if kernel.IS_BUILT:
    from . import compiled

ALGORITHMS = ("auto", "f4", "signature", "buchberger")

# A direct run that needs less work than this, some ten milliseconds, is quicker than a change of order.
_WORK_BEFORE_CHANGING_ORDER = 4 * 10**6
_F4 = Plan(Strategy("f4"))


def groebner_basis(
    algebra: Algebra,
    generators: Sequence[TermList],
    control: Control,
    algorithm: str = "auto",
    degree_bound: int | None = None,
    module_order: str | None = None,
    below: Monomial | None = None,
) -> Result:
    """
    Return the reduced basis of a left ideal or submodule. The result is proved if `control` demands that.

    Where the kernel cannot run F4, another engine stands in. The statistics name the one that ran.
    With `below`, only the elements with smaller heads are returned. The others are neither reduced nor lifted.
    """
    # A proof over QQ may check the whole basis.
    wanted = None if control.proof and not algebra.field.characteristic() else below
    module_order = module_order or default_module_order(algebra)
    if algorithm == "auto" and degree_bound is None:
        generators = with_low_powers(algebra, generators, control)
    result = _basis(algebra, generators, control, algorithm, degree_bound, module_order, wanted)
    if below is None:
        return result
    return result._replace(basis=[f for f in result.basis if algebra.key(f.head) < algebra.key(below)])


def _basis(
    algebra: Algebra,
    generators: Sequence[TermList],
    control: Control,
    algorithm: str,
    degree_bound: int | None,
    module_order: str,
    below: Monomial | None,
) -> Result:
    """Return the reduced basis, or at least its part `below` a monomial."""
    if algorithm != "buchberger" and not algebra.field._has_flint_fractions:
        engine = partial(
            _basis,
            control=control,
            algorithm=algorithm,
            degree_bound=degree_bound,
            module_order=module_order,
            below=below,
        )
        if result := over_subfield(algebra, generators, engine, control):
            return result
    if algorithm == "auto" and degree_bound is None and (degree_algebra := _detour(algebra, generators)):
        result = _run_kernel(algebra, generators, control, _F4.keeping(below), _WORK_BEFORE_CHANGING_ORDER)
        if result := result or _by_change_of_order(algebra, degree_algebra, generators, control, below):
            return result
    if algorithm != "buchberger" and _is_for_kernel(algebra, control):
        if algorithm == "auto":
            plan = automatic_plan(algebra, generators, degree_bound)
        else:
            plan = Plan(Strategy(algorithm, module_order, degree_bound))
        if result := _run_kernel(algebra, generators, control, plan.keeping(below)):
            return result
    if algorithm == "signature":
        return signature.signature_groebner_basis(algebra, generators, module_order, control, degree_bound)
    if algorithm != "buchberger" and algebra.field._has_flint_fractions:
        return function_fields.groebner_basis(algebra, generators, control, degree_bound, groebner_basis, below)
    return buchberger(algebra, generators, control, degree_bound)


def signature_basis(
    algebra: Algebra, generators: Sequence[TermList], module_order: str, control: Control
) -> SignatureResult:
    """Return the minimal signature basis and the syzygies' leading module."""
    if _is_for_kernel(algebra, control):
        with suppress(kernel.CapacityError):
            return compiled.signature_basis(algebra, generators, module_order, control)
    return signature.signature_basis(algebra, generators, module_order, control)


def derivation(
    algebra: Algebra, generators: Sequence[TermList], member: TermList, control: Control
) -> compiled.Derivation | None:
    """Return the way from the generators to as much of a basis as reduces `member`, if the kernel can record one."""
    if not kernel.serves(algebra.field):
        return None
    multiples = (with_exponent(member.head, index, member.head[index] + 1) for index in range(algebra.variables))
    below = min(multiples, key=algebra.key, default=None)
    bound = algebra.degree(member.head) if algebra.is_homogeneous([*generators, member]) else None
    # F4 has the shortest traces.
    f4, signatures = Strategy("f4", degree_bound=bound), Strategy("signature", default_module_order(algebra), bound)
    with suppress(kernel.CapacityError):
        return compiled.derivation(algebra, generators, Plan(f4, signatures, 0.2).keeping(below), control)
    return None


def _is_for_kernel(algebra: Algebra, control: Control) -> bool:
    field = algebra.field
    if field.characteristic() or field.parameters():
        return kernel.computes_in(field)
    # A proof repeats a run in exact arithmetic, which the kernel has for QQ alone.
    return (field.is_prime_field() or not control.proof) and kernel.is_available()


def _run_kernel(
    algebra: Algebra, generators: Sequence[TermList], control: Control, plan: Plan, budget: int | None = None
) -> Result | None:
    """Return None if the kernel cannot do the job, or not within the budget."""
    if not _is_for_kernel(algebra, control):
        return None
    with suppress(kernel.CapacityError):
        return compiled.groebner_basis(algebra, generators, plan, control, budget)
    return None


def _detour(algebra: Algebra, generators: Sequence[TermList]) -> Algebra | None:
    """Return the algebra under degrevlex, if its own order is a harder one and the quotient may be finite."""
    if algebra.has_degree_order or algebra.degrees is not None:
        return None
    if not algebra.relations and len(generators) < algebra.count:
        return None
    # A commutator that is a nonzero constant has a nonzero trace, unless the characteristic divides the dimension.
    if any(rule.scale == 1 and list(rule.tail) == [algebra.unit] for rule in algebra.relations.values()):
        return None
    return algebra.with_degrevlex()


def _by_change_of_order(
    algebra: Algebra, degree_algebra: Algebra, generators: Sequence[TermList], control: Control, below: Monomial | None
) -> Result | None:
    """Convert the basis under degrevlex, or return None if the quotient is infinite or too large."""
    resorted = [degree_algebra.sort(generator.as_dict()) for generator in generators]

    def directly(budget: int) -> Result | None:
        is_worth_a_run = budget > 2 * _WORK_BEFORE_CHANGING_ORDER
        return _run_kernel(algebra, generators, control, _F4.keeping(below), budget) if is_worth_a_run else None

    return OrderChange(degree_algebra, algebra, below, directly, control).basis(
        resorted, lambda: groebner_basis(degree_algebra, resorted, control)
    )
