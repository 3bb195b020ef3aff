# When to empty the cache of multiples, and when to let it grow.
#
# Most multiples serve a few matrices and are then dead weight, but how many are alive at a time differs a thousandfold
# among problems. So the cache starts small, and doubles only when emptying it has been seen to cost time.

cdef enum:
    # The cache grows once building the same rows again takes this part of the work.
    TOLERATED_SHARE = 16


@cython.final
cdef class CachePolicy:
    """What one thread has seen since the cache was last full."""

    cdef vector[char] built  # by head: some bits of the polynomial whose multiple was built last, or 0
    cdef uint64_t work, wasted
    cdef Padding padding

    cdef void start(self) noexcept nogil:
        self.built.clear()
        self.work = self.wasted = 0

    cdef inline int note_building(self, PolynomialId polynomial, Monomial head, uint64_t work) except -1 nogil:
        cdef char mark = 1 + polynomial % 127
        cover(self.built, head + 1, 0)
        self.wasted += work * (self.built[head] == mark)
        self.built[head] = mark
        return 0

    cdef bint wants_room(self) noexcept nogil:
        cdef bint is_costly = TOLERATED_SHARE * self.wasted > self.work
        self.work = self.wasted = 0
        return is_costly
