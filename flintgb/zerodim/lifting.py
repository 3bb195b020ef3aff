"""Recover polynomials over QQ from their images modulo primes, of which a few may be unlucky."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import Any, NamedTuple

from flint import fmpq, fmpz

from ..core.monomials import Coefficient
from ..core.runtime.control import Control
from ..linear.integer_systems import reconstruct

#: Nonzero coefficients, under keys of any kind.
Vector = dict[Any, Coefficient]


class Image(NamedTuple):
    """The outcome of a whole computation modulo a prime."""

    prime: int
    #: All lucky primes give the same shape.
    shape: Hashable
    vectors: list[Vector]


class Lift:
    """The images of one shape so far."""

    def __init__(self, count: int, control: Control) -> None:
        self._control, self._modulus = control, 1
        self._residues: list[dict[Any, int]] = [{} for _ in range(count)]
        self.guesses: list[Vector | None] = [None] * count

    def confirm(self, image: Image) -> bool:
        """Forget the guesses that an image contradicts, and tell whether it agrees with a guess for each vector."""
        for number, (guess, vector) in enumerate(zip(self.guesses, image.vectors)):
            self._control.check()
            if guess is not None and not (
                vector.keys() <= guess.keys()
                and all(
                    (value.p - value.q * int(vector.get(key, 0))) % image.prime == 0 for key, value in guess.items()
                )
            ):
                self.guesses[number] = None
        return None not in self.guesses

    def add(self, image: Image) -> None:
        """Chinese remaindering. A coefficient that is absent from an image is zero there."""
        prime, modulus = image.prime, self._modulus
        inverse = pow(modulus, -1, prime)
        for residues, vector in zip(self._residues, image.vectors):
            self._control.check()
            for key in residues.keys() | vector.keys():
                known = residues.get(key, 0)
                residues[key] = known + (int(vector.get(key, 0)) - known) * inverse % prime * modulus
        self._modulus *= prime

    def guess(self) -> None:
        """Reconstruct the vectors that have no guess, until one fails."""
        for number, residues in enumerate(self._residues):
            if self.guesses[number] is None:
                found = reconstruct(list(map(fmpz, residues.values())), fmpz(self._modulus), fmpz(1), self._control)
                if found is None:
                    return
                self.guesses[number] = {key: fmpq(top, found[1]) for key, top in zip(residues, found[0]) if top}


def lift(images: Iterator[Image], control: Control) -> tuple[list[Vector], int]:
    """Return the vectors over QQ once an image at a fresh prime agrees with them, and the number of primes."""
    lifts: dict[Hashable, Lift] = {}
    count = 0
    while True:
        image, count = next(images), count + 1
        control.report("lifting", primes=count)
        if image.shape not in lifts:
            lifts[image.shape] = Lift(len(image.vectors), control)
        elif lifts[image.shape].confirm(image):
            return [guess or {} for guess in lifts[image.shape].guesses], count
        lifts[image.shape].add(image)
        lifts[image.shape].guess()
