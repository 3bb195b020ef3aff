"""
Cofactors and syzygies, from the graph of the generators: the module of the vectors (g_i, e_i).

Its members are the vectors (sum(c_i * g_i), c). Under an order that puts the first part above the second, those
without a first part are the syzygies, and the normal form of (f, 0) is (0, -c) for a member f.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ...core.arguments import shown
from ...core.errors import InputError
from ...core.module_orders import ModuleOrder
from ...core.modules import Module, placed
from ...core.monomials import TermList
from ...core.runtime.control import Control
from ...engines.result import Result
from ...operations.extensions import joined, untagged, with_fast_order
from ...operations.sides import sided_basis, sided_normal_forms
from ..division import divide_terms
from ..element import Element
from ..provenance import repeatable
from .generated import Generated

if TYPE_CHECKING:
    from ..modules.submodule import Submodule
    from ..ring import PBWAlgebra


class Graph:
    """The graph of the generators. Each e_i has the degree of g_i, so that the engines select pairs well."""

    def __init__(self, source: Generated) -> None:
        is_module = source._algebra.degrees is not None
        self.ring: PBWAlgebra = source._ambient.base_ring() if is_module else source._ambient
        self.side, self.generators = source._basis_side, source.gens()
        self.width = source._ambient.rank() if is_module else 1
        rank = self.width + len(self.generators)
        scalars = with_fast_order(self.ring._algebra)
        self.count = scalars.count
        tops = (max(map(scalars.degree, g._terms.monomials), default=0) for g in self.generators)
        degrees, order = (*(0,) * self.width, *tops), ModuleOrder.top(rank)
        order = order.after(scalars.grading, degrees) if scalars.has_degree_order else order
        self.algebra = Module(scalars, order.after((), [index < self.width for index in range(rank)]), degrees)
        self._result: Result | None = None

    def first_part(self, member: Any) -> TermList:
        return self.algebra.vector(entry._terms for entry in ([member] if isinstance(member, Element) else member))

    def basis(self, control: Control) -> Result:
        if self._result is None or (control.proof and not self._result.proved):
            vectors = [
                joined(self.algebra, [self.first_part(generator), placed(self.ring.one()._terms, place)])
                for place, generator in enumerate(self.generators, self.width)
            ]
            self._result = sided_basis(self.algebra, self.side, vectors, control)
        return self._result

    def has_first_part(self, vector: TermList) -> bool:
        return not vector.is_zero() and vector.head[-1] <= self.width

    def second_part(self, vector: TermList) -> list[Element]:
        return [Element(self.ring, entry.as_dict()) for entry in self.algebra.entries(vector)[self.width :]]

    def cofactors(self, member: Any, control: Control) -> list[Element] | None:
        """Return cofactors that have been multiplied out or proved, or None."""
        basis, proved, _ = self.basis(control)
        (form,) = sided_normal_forms(self.algebra, self.side, [self.first_part(-member)], basis, control)
        if self.has_first_part(form):
            return None
        cofactors = self.second_part(form)
        products = (g * c if self.side == "right" else c * g for c, g in zip(cofactors, self.generators))
        return cofactors if proved or sum(products) == member else None


def _graph(source: Generated, what: str, control: Control) -> Graph:
    if source._acting_side == "twosided":
        raise InputError(
            f"{what} needs a left or right ideal, as a twosided one takes cofactors on both sides; "
            "use the left ideal of its Gröbner basis"
        )
    source._certify(control)
    if source._graph is None:
        source._graph = Graph(source)
    return source._graph


def lift(member: Any, source: Generated, control: Control) -> list[Element]:
    """Return the cofactors of a member in the generators."""
    graph = _graph(source, "lift", control)
    quotients, rest = divide_terms(source._algebra, graph.side, member._terms, source._terms(), control)
    if rest.is_zero():
        return graph.ring._from_terms(untagged(quotient, graph.count) for quotient in quotients)
    # A basis without cofactors is far cheaper, and settles a non-member.
    while source._holds([member], control):
        if (cofactors := graph.cofactors(member, control)) is not None:
            return cofactors
        # Only an unlucky choice of primes leads here.
        control.proof = True
    raise InputError(f"cannot lift {shown(member)}: it is not in the {source._noun}, and a non-member has no cofactors")


@repeatable("syzygies", Generated)
def syzygies(source: Generated, control: Control) -> Submodule:
    """Return the relations among the generators."""
    graph = _graph(source, "syzygy_module", control)
    basis, proved, _ = graph.basis(control)
    vectors = [graph.second_part(vector) for vector in basis if not graph.has_first_part(vector)]
    module = graph.ring._free_module(source.ngens()).submodule(vectors, graph.side)
    module._origin = None if proved and source._origin is None else (syzygies, (source,))
    return module
