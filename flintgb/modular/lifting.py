"""
The one loop that lifts vectors of rationals from their images modulo primes.

Images are combined only with those of their own shape, and only the shape with the most images is reconstructed. That
keeps unlucky primes apart. A candidate is returned once it is confirmed: by default, by an image at a fresh prime.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any

from flint import fmpq

from ..core.runtime.control import Control
from ..core.runtime.race import Steps, finish
from .images import Image
from .reconstruction import Reconstruction, Vector

# For each prime so far, a failed reconstruction takes about this much of the kernel's work.
_WORK_OF_AN_ATTEMPT = 4 * 10**4


class Lifted:
    """The images so far, and the vectors that those of the leading shape give."""

    def __init__(self, control: Control) -> None:
        self._control = control
        self._by_shape: dict[tuple[Any, tuple[int, ...]], Reconstruction] = {}
        self._leader = Reconstruction((), control)
        self.shape: Any = None
        #: The number of images of any shape, with those that only confirmed.
        self.primes = 0

    def add(self, image: Image) -> None:
        """Count an image. Its prime must be new."""
        group = self._by_shape.get(key := (image.shape, image.lengths))
        if group is None:
            group = self._by_shape[key] = Reconstruction(image.lengths, self._control)
        group.add(image.prime, image.residues)
        self.primes += 1
        if len(group.primes) >= len(self._leader.primes):
            self._leader, self.shape = group, image.shape

    def agrees(self, image: Image) -> bool:
        """Tell whether the candidate has this image at a fresh prime. If it does not, the image is added."""
        is_alike = self._by_shape.get((image.shape, image.lengths)) is self._leader
        if is_alike and self._leader.agrees(image.prime, image.residues):
            self.primes += 1
            return True
        self.add(image)
        return False

    def has_candidate(self) -> bool:
        return bool(self.primes) and self._leader.attempt()

    def prepare(self) -> None:
        """Do now a part of the work of `rationals`, as while threads compute further images."""
        self._leader.cancel_known()

    def modulus(self) -> int:
        """Return the product of its shape's primes, if the candidate fits them all. If not, return 1 and reject it."""
        return self._leader.certain_modulus()

    def vectors(self) -> list[Vector]:
        """Return each vector as numerators and a common denominator, which need not be the least."""
        return self._leader.vectors()

    def rationals(self) -> list[list[fmpq]]:
        return self._leader.rationals()

    def sparse(self) -> list[dict[Any, fmpq]]:
        """Return the vectors whose images were made by `Image.of_sparse`."""
        return [dict(zip(keys, values)) for keys, values in zip(self.shape[1], self.rationals())]


class Source:
    """Where images come from. Derive from it to make several at once, to pause in a race, or to confirm otherwise."""

    #: About what one image takes, in the kernel's units. The cheaper it is, the more are asked for at once.
    work: float = 10**6
    #: About how many images the answer is likely to take. Up to there, few reconstructions are tried.
    expected = 0

    def supply(self, lifted: Lifted, count: int) -> Steps[None]:
        """Add about so many images."""
        raise NotImplementedError

    def confirm(self, lifted: Lifted) -> Steps[bool]:
        """Tell whether the candidate is right."""
        raise NotImplementedError


def lifting(source: Source, control: Control) -> Steps[Lifted]:
    """Return a confirmed candidate. To give up, the source raises."""
    lifted = Lifted(control)
    while True:
        primes = lifted.primes
        if lifted.has_candidate() and (yield from source.confirm(lifted)):
            return lifted
        if lifted.primes == primes:
            # Growth by a tenth wastes few primes. Up to a half is better where a failed attempt costs more than that.
            growth = max(0.1, min(0.5, _WORK_OF_AN_ATTEMPT / (1 + source.work)))
            yield from source.supply(lifted, max(1 + int(growth * primes), min(3 * primes, source.expected - primes)))
        control.report("lifting", primes=lifted.primes)


class _Stream(Source):
    def __init__(self, images: Iterator[Image], check: Callable[[Lifted], bool] | None, work: float) -> None:
        self._images, self._check, self.work = images, check, work

    def supply(self, lifted: Lifted, count: int) -> Steps[None]:
        primes = lifted.primes
        for image in islice(self._images, count):
            lifted.add(image)
            yield
        if lifted.primes == primes:
            raise OutOfImages

    def confirm(self, lifted: Lifted) -> Steps[bool]:
        yield
        if self._check is not None:
            return self._check(lifted)
        if (image := next(self._images, None)) is None:
            raise OutOfImages
        return lifted.agrees(image)


class OutOfImages(Exception):
    """The images came to an end before a candidate was confirmed."""


def lift(
    images: Iterator[Image],
    control: Control,
    check: Callable[[Lifted], bool] | None = None,
    work: float = Source.work,
    expected: int = 0,
) -> Lifted:
    """
    Return the vectors over QQ that have these images, which are at distinct primes.

    `check` tests a candidate exactly, in place of a fresh prime. `work` and `expected` are those of a `Source`.

    EXAMPLES::

        >>> from flintgb.modular.images import at_primes
        >>> def thirds(top, prime, control):
        ...     return Image.of(prime, "any shape", [[top * pow(3, -1, prime) % prime, 1]])
        >>> control = Control()
        >>> lift(at_primes(thirds, (10**20,), control), control).rationals()
        [[100000000000000000000/3, 1]]
    """
    source = _Stream(images, check, work)
    source.expected = expected
    try:
        return finish(lifting(source, control), control)
    finally:
        # Tasks that ran ahead stop here.
        getattr(images, "close", lambda: None)()
