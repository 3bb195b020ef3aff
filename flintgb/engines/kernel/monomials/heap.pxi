# A priority queue of monomials with an index each. It orders columns, rows and signatures.

cdef enum HeapOrder:
    FALLING  # the largest monomial first
    RISING  # the smallest monomial first, then the smallest index
    RISING_BY_INDEX  # the smallest index first, then the smallest monomial

cdef struct Entry:
    uint64_t key  # the smaller key comes first; equal keys decide nothing
    Monomial monomial
    Index index


@cython.final
cdef class Heap:
    cdef MonomialTable table
    cdef HeapOrder order
    cdef vector[Entry] entries
    cdef Padding padding

    def __init__(self, MonomialTable table, HeapOrder order):
        self.table, self.order = table, order

    cdef inline Entry entry(self, Monomial monomial, Index index) noexcept nogil:
        cdef uint64_t key = self.table.key(monomial)
        if self.order == FALLING:
            key = ~key
        elif self.order == RISING_BY_INDEX:
            key = <uint64_t>index << 32 | key >> 32
        return Entry(key, monomial, index)

    cdef inline bint before(self, Entry left, Entry right) noexcept nogil:
        if left.key == right.key:
            return self.breaks_tie(left, right)
        return left.key < right.key

    cdef bint breaks_tie(self, Entry left, Entry right) noexcept nogil:
        if left.monomial == right.monomial:
            return left.index < right.index
        return (self.table.compare(left.monomial, right.monomial) > 0) == (self.order == FALLING)

    cdef inline bint empty(self) noexcept nogil:
        return self.entries.empty()

    cdef inline Entry top(self) noexcept nogil:
        return self.entries[0]

    cdef inline int push(self, Monomial monomial, Index index) except -1 nogil:
        return self.insert(self.entry(monomial, index))

    cdef inline int insert(self, Entry entry) except -1 nogil:
        self.entries.push_back(entry)
        self.raise_entry(self.entries.size() - 1, entry)
        return 0

    cdef inline void raise_entry(self, size_t place, Entry entry) noexcept nogil:
        cdef Entry* entries = self.entries.data()
        while place and self.before(entry, entries[(place - 1) >> 1]):
            entries[place] = entries[(place - 1) >> 1]
            place = (place - 1) >> 1
        entries[place] = entry

    cdef inline Entry pop(self) noexcept nogil:
        """The hole sinks to a leaf before the last entry fills it, which needs no unpredictable branch on the way."""
        cdef Entry* entries = self.entries.data()
        cdef Entry first = entries[0], last = self.entries.back()
        cdef size_t size = self.entries.size() - 1, place = 0, child = 1
        while child < size:
            if child + 1 < size:
                child += self.before(entries[child + 1], entries[child])
            entries[place] = entries[child]
            place, child = child, 2 * child + 1
        self.raise_entry(place, last)
        self.entries.pop_back()
        return first
