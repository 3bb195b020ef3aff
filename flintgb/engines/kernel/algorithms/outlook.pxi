# Whether a run of the signature algorithm is likely to lose to F4. docs/engines.rst has the reasons for the numbers.

cdef enum:
    FEWEST_ROWS_TO_JUDGE = 60
    LEAST_WORK_TO_JUDGE_PAIRS = 3000000

cdef struct Tally:
    uint64_t rows, repeated, zeros  # reduced so far; of those, for a second time, and to zero
    uint64_t elements, minimal  # those with signatures, and how many of them a minimal basis has
    int64_t fall  # by how much the elements' degrees are below their signatures', in all
    uint64_t work, work_in_matrices


cdef inline bint is_losing(Tally tally) noexcept nogil:
    if tally.rows < FEWEST_ROWS_TO_JUDGE:
        return False
    # F4 reduces five to eight rows for each element of a minimal basis, and in fuller blocks.
    if 2 * tally.rows > 9 * tally.minimal:
        return True
    # Where degrees fall, F4 goes on from the low elements, and signatures must wait for their turn.
    if 3 * tally.rows > 10 * tally.minimal and tally.fall > 2 * <int64_t>tally.elements:
        return True
    # Rows are done again, and still reduce to zero.
    if 2 * tally.repeated > tally.minimal and 4 * tally.zeros > tally.minimal:
        return True
    # Short rows reduce to zero sooner than the criteria can tell that they would.
    return tally.work > LEAST_WORK_TO_JUDGE_PAIRS and 5 * tally.work_in_matrices < tally.work
