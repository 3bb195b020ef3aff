"""The staircase of a basis: its heads, their multiples, and the standard monomials beneath them."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product
from typing import Any

from ..core.errors import InputError
from ..core.monomials import Monomial, divides
from ..core.runtime.control import Control
from ..pbw.ideals.basis import GroebnerBasis
from ..pbw.ideals.ideal import Ideal
from ..pbw.ring import PBWAlgebra
from .canvas import LARGEST_EXPONENT, axes, check_axes, label, require_two_or_three
from .geometry import faces, outline

_MOST_LABELS = 16
# Up to this exponent each monomial is drawn by itself.
_LONGEST_GRID = 40
_HEAD, _STANDARD, _MULTIPLE = "#c0392b", "#1f5fa8", "#f4d3c8"
# Each direction has a shade of its own, and a paler one where the pile goes on for ever.
_SHADES = (("#6b9bd1", "#d5dde6"), ("#3f76b5", "#c3ccd6"), ("#b3d0ee", "#eef1f5"))


def plot_ideal(ideal: Ideal, ax: Any, control: Control) -> Any:
    """Draw the staircase of the ideal's basis, and return the axes."""
    _check(ideal.ring(), ax)
    return plot_basis(ideal._basis(control), ax)


def plot_basis(basis: GroebnerBasis, ax: Any) -> Any:
    """Draw the staircase of a basis, and return the axes."""
    _check(basis.ring(), ax)
    names, heads = basis.ring().variable_names(), [element._terms.head for element in basis]
    largest = [max((head[index] for head in heads), default=0) for index in range(len(names))]
    if max(largest) > LARGEST_EXPONENT:
        raise InputError("a head has an exponent above 2^52, which is too large to draw")
    limits = [exponent + 2 + exponent // 8 for exponent in largest]
    ax = axes(ax, spatial=len(names) == 3)
    (_draw_plane if len(names) == 2 else _draw_space)(ax, heads, limits, max(largest) <= _LONGEST_GRID)
    _name_parts(ax, heads, names)
    if basis.truncated:
        ax.set_title("truncated: heads of higher degree may be missing")
    return ax


def _check(ring: Any, ax: Any) -> None:
    if not isinstance(ring, PBWAlgebra):
        raise InputError("a staircase is drawn for the basis of an ideal, not for that of a submodule")
    require_two_or_three(ring.variable_names())
    check_axes(ax, spatial=ring.ngens() == 3)


def _columns(points: Sequence[Monomial], count: int) -> list[list[int]]:
    return [[point[index] for point in points] for index in range(count)]


def _draw_plane(ax: Any, heads: Sequence[Monomial], limits: Sequence[int], is_small: bool) -> None:
    if heads:
        ax.fill(*zip(*outline(heads, limits)), facecolor=_MULTIPLE, edgecolor=_HEAD, label="multiples of heads")
    if is_small:
        standard = [point for point in product(*map(range, limits)) if not any(divides(head, point) for head in heads)]
        size = min(30, 500 / max(limits))
        ax.scatter(*_columns(standard, 2), s=size, color=_STANDARD, label="standard monomials", zorder=3)
        ax.set_aspect("equal")
    ax.scatter(*_columns(heads, 2), s=45, color=_HEAD, marker="s", label="heads", zorder=4)
    # The view ends inside the shaded region, which has no edge on the far sides.
    margins = [0.4 if is_small else limit / 40 for limit in limits]
    ax.set_xlim(-margins[0], limits[0] - margins[0] / 2)
    ax.set_ylim(-margins[1], limits[1] - margins[1] / 2)
    ax.grid(alpha=0.25)


def _draw_space(ax: Any, heads: Sequence[Monomial], limits: Sequence[int], is_small: bool) -> None:
    from mpl_toolkits.mplot3d.art3d import Poly3DCollection

    walls = [(axis, face) for axis in range(3) for face in faces(heads, limits, axis, unit=is_small)]
    # Seen from the positive octant no face hides another, nor a head, so matplotlib need not guess at depths.
    ax.computed_zorder = False
    if walls:
        colours = [_SHADES[axis][face[0][axis] == limits[axis]] for axis, face in walls]
        edges = {"edgecolors": "#23364d", "linewidths": min(0.6, 5 / max(limits))}
        pile = Poly3DCollection([face for _, face in walls], facecolors=colours, label="standard monomials", **edges)
        ax.add_collection3d(pile)
    ax.scatter(*_columns(heads, 3), s=35, color=_HEAD, marker="s", label="heads", depthshade=False, zorder=4)
    ax.set(xlim=(0, limits[0]), ylim=(0, limits[1]), zlim=(0, limits[2]))
    ax.set_box_aspect(limits if is_small else (1, 1, 1), zoom=0.9)
    ax.view_init(elev=28, azim=38)


def _name_parts(ax: Any, heads: Sequence[Monomial], names: Sequence[str]) -> None:
    from matplotlib.ticker import MaxNLocator
    from matplotlib.transforms import offset_copy

    for letter, name in zip("xyz", names):
        axis = getattr(ax, f"{letter}axis")
        axis.set_label_text(name)
        axis.set_major_locator(MaxNLocator(nbins="auto" if len(names) == 2 else 6, integer=True))
    for head in heads if len(heads) <= _MOST_LABELS else ():
        if len(names) == 2:
            ax.annotate(label(head, names), head, xytext=(5, 5), textcoords="offset points")
        else:
            backing = {"facecolor": "white", "alpha": 0.8, "linewidth": 0, "pad": 1}
            above = offset_copy(ax.transData, ax.figure, y=5, units="points")
            ax.text(*head, label(head, names), ha="center", va="bottom", bbox=backing, transform=above, zorder=3)
