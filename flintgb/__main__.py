"""``python -m flintgb`` computes the reduced Gröbner basis of the differential equations of Appell's function F1."""

import argparse
from fractions import Fraction

from . import QQ, WeylAlgebra, __version__
from .pbw.ideal import Ideal

_PARAMETERS = Fraction(1, 2), Fraction(1, 3), Fraction(2, 3), Fraction(3, 4)


def _appell_system(a: Fraction, b1: Fraction, b2: Fraction, c: Fraction) -> Ideal:
    """Return the left ideal of the operators that annihilate F1(a; b1, b2; c; x, y)."""
    ring = WeylAlgebra(QQ, "x, y")
    x, y, dx, dy = ring.gens()
    euler = x * dx + y * dy
    return ring.ideal(
        dx * (euler + c - 1) - (euler + a) * (x * dx + b1),
        dy * (euler + c - 1) - (euler + a) * (y * dy + b2),
        (x - y) * dx * dy - b2 * dx + b1 * dy,
    )


def main(arguments: list[str] | None = None) -> None:
    """Print the system, its basis, the engine and the time."""
    parser = argparse.ArgumentParser(prog="python -m flintgb", description="Compute the basis of Appell's system F1.")
    parser.add_argument("--version", action="version", version=f"flintgb {__version__}")
    parser.parse_args(arguments)
    ideal = _appell_system(*_PARAMETERS)
    print("Appell's system F1({}; {}, {}; {}) in the".format(*_PARAMETERS), ideal.ring())
    print(*(f"  {generator}" for generator in ideal.gens()), sep="\n")
    basis = ideal.groebner_basis()
    print(f"\nReduced left basis, {len(basis)} elements:")
    print(*(f"  {element}" for element in basis), sep="\n")
    print(f"\nengine: {basis.statistics['engine']}\ntime:   {basis.statistics['seconds']:.4f} s")


if __name__ == "__main__":
    main()
