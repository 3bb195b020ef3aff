"""``python -m flintgb`` computes the reduced Gröbner basis of a problem file, or of a built-in example."""

import argparse
import io
import os
import sys
from fractions import Fraction
from typing import Any

from flint import acb, arb

from . import QQ, FlintGBError, TimeLimitError, WeylAlgebra, __version__, read_ideal
from .engines.choice import ALGORITHMS
from .pbw.ideals.ideal import Ideal

_FORMAT = """\
The file has msolve's format: the variables, the characteristic, and the
generators with commas between them. Settings may follow the first two lines:

  x, dx
  0
  relations: dx*x = x*dx + 1
  order: lex
  x*dx - 2,
  dx^3

settings:
  relations:   later*earlier = its standard form; other pairs commute
  order:       degrevlex (the default), deglex, lex, degrevlex(2),lex(1),
               wdegrevlex(1, 2), elimination(1), matrix [[1, 1], [0, -1]],
               weights [[0, 1]] then lex
  parameters:  names whose rational functions are the coefficients
  minpoly:     a polynomial such as w^2 + 1, whose root extends the field
  side:        left (the default), right or twosided

A script for Singular, with ring ...; ideal ...; is read too, and not run.

exit status: 0 with an answer, 1 if time or memory ran out, 2 for bad input
"""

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


def _run_example(options: dict[str, Any]) -> None:
    """Print the system, its basis, the engine and the time."""
    ideal = _appell_system(*_PARAMETERS)
    print("Appell's system F1({}; {}, {}; {}) in the".format(*_PARAMETERS), ideal.ring())
    print(*(f"  {generator}" for generator in ideal.gens()), sep="\n")
    basis = ideal.groebner_basis(**options)
    print(f"\nReduced left basis, {len(basis)} elements:")
    print(*(f"  {element}" for element in basis), sep="\n")
    print(f"\nengine: {basis.statistics['engine']}\ntime:   {basis.statistics['seconds']:.4f} s")


def _solutions(ideal: Ideal, given: argparse.Namespace, options: dict[str, Any]) -> Any:
    over = given.over or ("real" if ideal.ring().base_ring() == QQ else "field")
    keywords = {name: value for name, value in options.items() if name != "algorithm"}
    return ideal.variety(over, 53 if given.bits is None else given.bits, **keywords)


def _point_text(point: Any) -> str:
    def text(value: Any) -> str:
        return value.str(value.bits() // 3 + 1) if isinstance(value, arb | acb) else str(value)

    return ", ".join(f"{name} = {text(value)}" for name, value in point.items())


def _run_file(path: str, given: argparse.Namespace, options: dict[str, Any]) -> None:
    """Print the solutions, or the basis and nothing else, so that the output is a file for ``A.read``."""
    ideal = read_ideal(
        sys.stdin.buffer if path == "-" else path, given.ideal, order=given.order, encoding=given.encoding
    )
    result = _solutions(ideal, given, options) if given.solve else ideal.groebner_basis(**options)
    text = "".join(f"{_point_text(entry) if given.solve else entry}\n" for entry in result)
    if not text.isascii() and isinstance(sys.stdout, io.TextIOWrapper):
        # A code page may lack the letters of a name.
        sys.stdout.reconfigure(encoding="utf-8")
    print(text, end="", flush=True)
    if given.verbose:
        noun = "solutions" if given.solve else "elements"
        facts = {"ring": ideal.ring(), noun: len(result), "proved": result.proved, **result.statistics}
        print(*(f"{name}: {value}" for name, value in facts.items()), sep="\n", file=sys.stderr)


def _argument_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python -m flintgb",
        description="Print the reduced Groebner basis of a problem file, one element on each line.\n"
        "Without a file, compute the basis of Appell's system F1 as an example.",
        epilog=_FORMAT,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("file", nargs="?", metavar="FILE", help="the problem file, or - for standard input")
    parser.add_argument("--solve", action="store_true", help="print the solutions, one on each line, not the basis")
    parser.add_argument("--over", choices=("field", "real", "complex"), help="by default real over QQ, and else field")
    parser.add_argument("--bits", type=int, help="the accuracy of real and complex solutions; by default 53")
    parser.add_argument("--order", help="a term order in place of the file's")
    parser.add_argument("--ideal", metavar="NAME", help="one of several in a script for Singular")
    parser.add_argument("--encoding", help="of a file that is in none of UTF-8, UTF-16 and UTF-32")
    parser.add_argument("--algorithm", choices=ALGORITHMS, default="auto", help="all give the same basis")
    parser.add_argument("--proof", action="store_true", help="prove a basis that was lifted from primes")
    parser.add_argument("--time-limit", type=float, metavar="SECONDS", help="give up after this time")
    parser.add_argument("--threads", type=int, help="how many threads may work at once")
    parser.add_argument("-v", "--verbose", action="store_true", help="print the ring and statistics to standard error")
    parser.add_argument("--version", action="version", version=f"flintgb {__version__}")
    return parser


def _failure(cause: object, status: int) -> int:
    print(f"flintgb: {cause}", file=sys.stderr)
    return status


def main(arguments: list[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    parser = _argument_parser()
    given = parser.parse_args(arguments)
    if given.file is None and (given.order or given.encoding or given.solve):
        parser.error("--order, --encoding and --solve need a file")
    if not given.solve and (given.over or given.bits is not None):
        parser.error("--over and --bits need --solve")
    options = {name: getattr(given, name) for name in ("algorithm", "proof", "time_limit", "threads")}
    try:
        if given.file is None:
            _run_example(options)
        else:
            _run_file(given.file, given, options)
    except (TimeLimitError, MemoryError) as error:
        return _failure(str(error) or "out of memory", 1)
    except BrokenPipeError:
        # The reader has left, as head does. Python would complain once more when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except OSError as error:
        return _failure(f"cannot open {error.filename}: {error.strerror}" if error.filename else error, 2)
    except FlintGBError as error:
        return _failure(error, 2)
    except KeyboardInterrupt:
        return _failure("interrupted", 130)
    return 0


if __name__ == "__main__":
    sys.exit(main())
