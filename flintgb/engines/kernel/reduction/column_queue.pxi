# The columns of a block, from the largest monomial down: a radix heap in front of a small binary heap.
#
# A binary heap of all columns would miss the cache at most of its levels. Here only the keys up to `limit` are in
# it, and each other key waits in the bucket of the highest bit in which it differs from `limit`.

cdef enum:
    # A bucket of this size goes to the heap whole.
    FEW_COLUMNS = 24
    MOST_COLUMNS_IN_HEAP = 96


@cython.final
cdef class ColumnQueue:
    cdef Heap heap
    cdef uint64_t limit, occupied  # a bit for each bucket that has entries
    cdef vector[vector[Entry]] buckets
    cdef vector[Entry] moving
    cdef Padding padding

    def __init__(self, MonomialTable table):
        self.heap = Heap(table, FALLING)
        self.buckets.resize(64)

    cdef void clear(self) noexcept nogil:
        cdef size_t bucket
        for bucket in range(64):
            self.buckets[bucket].clear()
        self.heap.entries.clear()
        self.moving.clear()
        self.limit = self.occupied = 0

    cdef inline int push(self, Monomial monomial, Slot slot) except -1 nogil:
        self.place(self.heap.entry(monomial, slot))
        if self.heap.entries.size() > MOST_COLUMNS_IN_HEAP and self.heap.top().key != self.limit:
            self.spill()
        return 0

    cdef int spill(self) except -1 nogil:
        """Lower the limit to the least key. That changes the bucket of all keys which are near the old limit."""
        cdef uint64_t near = self.occupied & ALL_BITS >> (63 - highest_bit(self.heap.top().key ^ self.limit))
        cdef vector[Entry]* bucket
        self.moving.swap(self.heap.entries)
        self.occupied ^= near
        while near:
            bucket = &self.buckets[lowest_bit(near)]
            self.moving.insert(self.moving.end(), bucket.begin(), bucket.end())
            bucket.clear()
            near &= near - 1
        return self.spread()

    cdef inline int place(self, Entry entry) except -1 nogil:
        if entry.key <= self.limit:
            return self.heap.insert(entry)
        cdef unsigned bucket = highest_bit(entry.key ^ self.limit)
        self.buckets[bucket].push_back(entry)
        self.occupied |= <uint64_t>1 << bucket
        return 0

    cdef int spread(self) except -1 nogil:
        """Make the least moving key the limit. They agree with the old limit in the bits of the occupied buckets."""
        cdef size_t place
        self.limit = ALL_BITS
        for place in range(self.moving.size()):
            self.limit = min(self.limit, self.moving[place].key)
        return self.place_moving()

    cdef inline int place_moving(self) except -1 nogil:
        cdef size_t place
        for place in range(self.moving.size()):
            self.place(self.moving[place])
        self.moving.clear()
        return 0

    cdef bint refill(self) except -1 nogil:
        """Bring the next columns into the empty heap, or return False if there are none."""
        if not self.occupied:
            self.limit = 0
            return False
        cdef unsigned bucket = lowest_bit(self.occupied)
        self.occupied &= self.occupied - 1
        self.moving.swap(self.buckets[bucket])
        if self.moving.size() > FEW_COLUMNS:
            self.spread()
        else:
            self.limit |= ALL_BITS >> (63 - bucket)
            self.place_moving()
        return True
