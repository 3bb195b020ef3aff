"""The real curves of a plane system, and their common points."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from ..core.arguments import as_sequence, shown
from ..core.errors import InputError
from ..core.fields.factoring import squarefree_parts
from ..core.fields.rationals import QQ
from ..core.runtime.control import Control
from ..engines.staircase import has_finite_staircase
from ..pbw.element import Element
from ..pbw.ideals.ideal import Ideal
from ..pbw.ideals.solving import variety
from .canvas import axes, check_axes

_SAMPLES = 400
_LONGEST_LABEL = 40

Window = tuple[float, ...]


def plot_system(ideal: Ideal, ax: Any, window: Any, control: Control) -> Any:
    ring = ideal.ring()
    if ring.ngens() != 2 or ring.base_ring() != QQ or not ring.is_commutative():
        raise InputError(f"a plot of curves needs a polynomial ring in two variables over QQ, not {ring}")
    check_axes(ax, spatial=False)
    window, easiest = None if window is None else _as_window(window), ideal._easiest(control)
    is_finite = has_finite_staircase(easiest._algebra, easiest._heads(control))
    solutions = variety(ideal, "real", 53, False, control) if is_finite else []
    points = [tuple(map(float, point.values())) for point in solutions]
    window, ax = window or _as_window(_square_about(points)), axes(ax, spatial=False)
    for number, generator in enumerate(f for f in ideal.gens() if not f.is_constant()):
        text = f"{generator} = 0"
        ax.plot([], [], color=f"C{number}", label=text if len(text) <= _LONGEST_LABEL else f"equation {number + 1}")
        _draw_curve(ax, generator, window, f"C{number}", control)
    if points:
        ax.scatter(*zip(*points), color="black", zorder=3, label="solutions")
    ax.set(xlim=window[:2], ylim=window[2:], xlabel=ring.variable_names()[0], ylabel=ring.variable_names()[1])
    if ax.get_legend_handles_labels()[0]:
        ax.legend(fontsize="small")
    return ax


def _as_window(given: Any) -> Window:
    try:
        window = tuple(map(float, as_sequence(given, "the window")))
    except (TypeError, ValueError, OverflowError):
        window = ()
    if len(window) != 4 or not (all(map(math.isfinite, window)) and window[0] < window[1] and window[2] < window[3]):
        raise InputError(f"the window must be finite numbers (left, right, bottom, top), not {shown(given)}")
    return window


def _square_about(points: Sequence[tuple[float, ...]]) -> Window:
    ranges = [(min(column), max(column)) for column in zip(*points or [(-2, -2), (2, 2)])]
    half = max(high - low for low, high in ranges) or max(1, *(abs(low) for low, _ in ranges))
    return tuple((low + high) / 2 + side * half for low, high in ranges for side in (-1, 1))


def _draw_curve(ax: Any, polynomial: Element, window: Window, colour: str, control: Control) -> None:
    """A contour needs a change of sign, so each factor is drawn once."""
    import numpy

    x, y = numpy.meshgrid(*(numpy.linspace(window[at], window[at + 1], _SAMPLES) for at in (0, 2)))
    for part in squarefree_parts(polynomial._flint):
        largest, values = max(map(abs, part.coeffs())), numpy.zeros_like(x)
        with numpy.errstate(all="ignore"):
            for (first, second), coefficient in part.terms():
                control.check()
                values += float(coefficient / largest) * x ** float(first) * y ** float(second)
        if (values < 0).any() and (values > 0).any():
            ax.contour(x, y, numpy.ma.masked_invalid(values), levels=[0], colors=[colour])
