from array import array
from collections.abc import Callable, Iterable, Sequence
from typing import Any

_Monomial = tuple[int, ...]
#: A prime; the scale and the tail's coefficients of each relation in turn; the polynomials' coefficients in turn;
#: and the modulus of the field, the constant coefficient first. An element is given by its number.
_Image = tuple[int, Sequence[int], Sequence[int], Sequence[int]]
#: Called every few milliseconds with the fields of `problem.Progress`. It may raise to end the run.
#: A run without one leaves the GIL alone, and does not see Ctrl-C.
_Poll = Callable[..., None] | None
#: Gives the most threads to use, and is called only if the run could use several. None stands for one.
_Threads = Callable[[], int] | None
#: Gives the index of the polynomial that reduces a monomial, if any does.
_Chooser = Callable[[_Monomial], int | None]

class Trace:
    def __len__(self) -> int: ...

class Outcome:
    """The polynomials that a run gave. A pickle keeps only what `Kernel.replay` needs."""

    lengths: list[int]
    residues: array[int]  # of all polynomials in turn: each coordinate of each coefficient, in 32-bit limbs
    statistics: dict[str, Any]
    signatures: list[tuple[int, _Monomial]]  # None unless the run was for a signature basis
    syzygy_signatures: list[tuple[int, _Monomial]]
    trace: Trace  # None unless the run was recorded
    whole_trace: Trace  # with every row and its result's monomials; None unless the kernel keeps whole traces
    def has_shape_of(self, other: Outcome) -> bool:
        """Tell whether two outcomes of one kernel differ at most in their residues."""

class Kernel:
    """
    An algebra and polynomials without their coefficients, which each run supplies. One run at a time.

    A copy or a pickle can replay the traces that the original had made by then.
    """

    def __init__(
        self,
        order: tuple[Sequence[Sequence[tuple[int, int]]], dict[int, tuple[int, ...]]],  # an algebra's `weight_rows`
        grading: Sequence[int],
        degrees: Sequence[int] | None,  # of the unit vectors, in a module
        relations: Sequence[tuple[int, int, bool, Sequence[_Monomial]]],
        supports: Sequence[Sequence[_Monomial]],
    ) -> None: ...
    def f4(
        self,
        image: _Image,
        poll: _Poll,
        degree_bound: int | None = None,
        record: bool = False,
        count_threads: _Threads = None,
        below: _Monomial | None = None,
        sugar: bool = False,
    ) -> Outcome: ...
    def signature(
        self,
        image: _Image,
        poll: _Poll,
        module_order: str,
        degree_bound: int | None = None,
        record: bool = False,
        reduced: bool = True,
        count_threads: _Threads = None,
        below: _Monomial | None = None,
    ) -> Outcome:
        """Return the reduced basis, or without `reduced` the minimal signature basis."""

    def normal_forms(self, image: _Image, poll: _Poll, divisors: int, count_threads: _Threads = None) -> Outcome:
        """Reduce the later polynomials by the first `divisors`, which must be nonzero."""

    def minimal_polynomial(self, image: _Image, poll: _Poll, variable: int) -> list[int]:
        """
        Return the coefficients, lowest first, of the least monic polynomial in a central variable that reduces to zero.

        The polynomials must be nonzero and a Gröbner basis. Without such a polynomial only `poll` ends the run.
        """

    def replay(self, image: _Image, poll: _Poll, learned: Outcome) -> array[int] | None:
        """Return residues in the places of a recorded outcome's, or None if its trace does not fit this image."""

    def replay_together(self, images: Sequence[_Image], poll: _Poll, learned: Outcome) -> list[array[int]] | None:
        """Replay images at primes below 2^31 in one pass. Return None if the trace does not fit one of them."""

    def monomials(self, outcome: Outcome) -> list[Sequence[_Monomial]]: ...
    def steps(
        self, trace: Trace
    ) -> tuple[list[tuple[list[tuple[int, _Monomial, int, _Monomial]], dict[_Monomial, tuple[int, int]]]], list[int]]:
        """
        Return a trace's matrices and the ids of its outputs. The generators have the first ids.

        A matrix has rows (polynomial, head of its multiple, result, its head) and reducers
        {monomial: (polynomial, first row)}. Where none serves, a result reduces its own head in the later rows.
        """

    def twin(self) -> Kernel:
        """Return a kernel with the same monomials, traces and outcomes, which may run in another thread at once."""

    def set_stopped(self, is_stopped: bool) -> None:
        """From any thread: make runs raise `InterruptedError`, or no longer."""

    def cache_bytes(self) -> int:
        """Return the memory that the cache of multiples has taken."""

    def limit_cache(self, words: int) -> None:
        """Empty the cache of multiples whenever it exceeds this many 32-bit words."""

    def keep_whole_traces(self) -> None:
        """Give each recorded outcome a `whole_trace` too."""

    def always_share(self) -> None:
        """Use threads even on matrices that are too small to repay them."""

class Syzygies:
    """Schreyer's syzygies of a kernel's polynomials, which are a reduced basis in the order of their frame."""

    def __init__(self, kernel: Kernel, image: _Image, origins: Sequence[_Monomial]) -> None: ...
    def add_step(self, multipliers: list[_Monomial], parents: list[int]) -> None:
        """Describe the next step of the frame, from step 1 on."""

    def compute(self, poll: _Poll, step: int, rows: Sequence[int]) -> None:
        """Find the images of these elements. The step before must have those that their reduction multiplies."""

    def pivots(
        self, poll: _Poll, step: int, rows: Sequence[int], columns: Sequence[int]
    ) -> tuple[list[int], list[int]]:
        """In the matrix of the constant terms, return the rows and the columns that depend on none before them."""

    def images(
        self, check: Callable[[], None], step: int, rows: Sequence[int]
    ) -> tuple[list[list[_Monomial]], Outcome]:
        """Return the monomials of these images, and an outcome that has only their coefficients."""

class SparseMatrix:
    """
    Multiplication by an element t of a quotient of dimension `size`, modulo a prime below 2^31.

    Row b holds t times monomial b, and the rows after those hold the probes w. A sequence lists f(t^i * w) for a
    random linear functional f, which the seed gives. Those of all probes come end to end.
    `check` gets the work of the last few milliseconds, and may raise.
    """

    def __init__(self, prime: int, size: int, probes: int, check: Callable[[int], None]) -> None: ...
    def set_rows(self, spans: array[int], columns: array[int], values: array[int], negated: bool) -> None:
        """`spans` has three numbers for each row: its own, and the start and length of its entries in the arrays."""

    def entries(self) -> int: ...
    def panel_entries(self) -> int:
        """Return the size of the dense copy of the long rows that `scalar_sequences` makes."""

    def scalar_sequences(self, seed: int, length: int) -> array[int]: ...
    def direct_sequences(self, seed: int, length: int, threads: int) -> array[int]:
        """Do as `scalar_sequences`, without a dense copy."""

    def block_sequences(self, seed: int, lengths: Sequence[int], threads: int) -> array[int] | None:
        """Take a sixteenth of the steps, with sixteen functionals. Return None unless their recurrence is certain."""

    def recurrence(self, terms: array[int]) -> array[int]:
        """Return the least monic polynomial that annihilates a sequence, the constant coefficient first."""

    def evaluate(self, coefficients: array[int], probe: int) -> array[int]:
        """Return a polynomial in t times a probe. Its constant coefficient comes first."""

class DenseRows:
    """Rows with `size` columns over a finite field, as in `_Image`. `check` gets the recent work, and may raise."""

    def __init__(self, prime: int, modulus: Sequence[int], size: int, check: Callable[[int], None]) -> None: ...
    def encoded(self, numbers: Sequence[int]) -> bytes:
        """Return the vector of the elements with these numbers. It suits all rows over the field."""

    def decoded(self, data: bytes, convert: Callable[[int], Any]) -> list[Any]: ...
    def added(self, total: bytes, factor: bytes, summand: bytes) -> bytes: ...
    def append(self, columns: Iterable[int], coefficients: bytes) -> None:
        """Add a row to a square matrix."""

    def combination(self, factors: bytes) -> bytes:
        """Return a vector times the matrix."""

    def extend(self, vectors: list[bytes]) -> list[bool]:
        """Of up to sixteen vectors, take each independent one into an echelon form, and tell which those are."""

    def express(self, vectors: list[bytes]) -> list[bytes]:
        """Write up to sixteen vectors of the echelon form's span in those that it took."""

class IntegerDivision:
    """
    Exact left division, with a kernel's monomials. `connect_integers` must have been called.

    `partners` lists, for each variable, those whose exponents decide how it multiplies a monomial from the left.
    `load` gives a polynomial's monomials and numerators by its index. `act` gives a variable times a monomial, as
    monomials, numerators and a denominator. `check` gets the work of the last few milliseconds, and may raise.
    """

    def __init__(
        self,
        kernel: Kernel,
        partners: Sequence[Sequence[int]],
        load: Callable[[int], Any],
        act: Callable[[int, _Monomial], Any],
        check: Callable[[int], None],
    ) -> None: ...
    def add_head(self, head: _Monomial, length: int) -> None:
        """Describe the next polynomial to the built-in chooser, which takes the shortest divisor."""

    def remainder(
        self, monomials: Iterable[_Monomial], numerators: Sequence[Any], denominator: int, choose: _Chooser | None
    ) -> tuple[list[_Monomial], list[int], int]: ...
    def remainder_of_multiple(self, index: int, head: _Monomial, choose: _Chooser) -> tuple[list[_Monomial], list[int]]:
        """Return the remainder up to a nonzero factor."""

    def replay(self, trace: Trace, report: Callable[[int], None]) -> list[tuple[list[_Monomial], list[int]]] | None:
        """Return the outputs up to factors, or None if a result differs from the record. Reports the rows left."""

def change_coordinates(
    parts: Sequence[Any], degrees: Sequence[int], basis: Sequence[Sequence[int]], prime: int
) -> array[int]:
    """Each part has so many coordinates for each term. Return all of a term's together times `basis`, term by term."""

def connect_integers(addresses: bytes) -> None: ...
def field_elements(
    outcome: Outcome, convert: Callable[[int], Any], prime: int, degree: int = 1
) -> list[Sequence[Any]]: ...
def defer_from(terms: int) -> int: ...
def vector_instructions() -> str: ...
def limit_vector_bits(bits: int) -> str: ...
