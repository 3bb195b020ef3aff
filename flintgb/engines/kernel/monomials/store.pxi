# Monomials, interned as 32-bit ids.
#
# Four exponents share a 64-bit word. The top bit of each 16-bit field is a guard that is clear in every monomial:
# a sum that sets it has overflowed, and a subtraction that borrows it shows which exponent was the smaller.

cdef extern from *:
    const uint64_t GUARDS "0x8000800080008000ull"
    const uint64_t HASH_FACTOR "0x9E3779B97F4A7C15ull"
    const uint64_t ALL_BITS "~0ull"

cdef enum:
    ONE = 0  # the id of the monomial 1
    LARGEST_EXPONENT = 32767

cdef struct Summary:
    uint64_t key  # a smaller key means a smaller monomial; equal keys decide nothing
    uint64_t mask  # a divisor's bits are among its multiple's


cdef inline bint words_divide(const uint64_t* divisor, const uint64_t* multiple, size_t words) noexcept nogil:
    """An early exit would cost more in wrong guesses of the processor than it saves."""
    cdef size_t word
    cdef uint64_t borrows = 0
    for word in range(words):
        borrows |= multiple[word] - divisor[word]
    return not borrows & GUARDS


cdef inline uint64_t word_excess(uint64_t left, uint64_t right) noexcept nogil:
    """max(left - right, 0) in each field."""
    cdef uint64_t difference = (left | GUARDS) - right
    cdef uint64_t kept = difference & GUARDS
    return difference & (kept - (kept >> 15))


cdef inline Exponent exponent_in(const uint64_t* words, size_t variable) noexcept nogil:
    return (words[variable >> 2] >> (16 * (variable & 3))) & 0xFFFF


@cython.final
cdef class MonomialStore:
    """A hash table that is searched without a lock. A search may miss a monomial that is just being added."""

    cdef size_t words
    cdef SharedTable[uint64_t] packed  # `words` for each monomial
    cdef SharedTable[uint64_t] summaries  # the two words of a Summary for each
    # The number of buckets less one, then the buckets: a hash above an id. Open addressing, at most half full.
    cdef SharedTable[uint64_t] buckets
    # By monomial: its product with each variable, and after those with each relation's tail terms over its earlier
    # variable. The ProductStore gives the number of tables.
    cdef vector[SharedTable[Monomial]] neighbours
    cdef Keeper keeper  # of all the tables that are indexed by monomial
    cdef Padding before
    cdef SpinLock lock
    cdef size_t size
    cdef Padding after

    def __init__(self, size_t words):
        self.words = words
        self.buckets.cover(65, ALL_BITS, self.keeper)[0] = 63

    cdef inline void prefetch_bucket(self, Hash tag) noexcept nogil:
        cdef uint64_t* buckets = self.buckets.data()
        prefetch(buckets + 1 + (tag & buckets[0]))

    cdef inline void prefetch_candidate(self, Hash tag) noexcept nogil:
        cdef uint64_t* buckets = self.buckets.data()
        cdef uint64_t bucket = observe[uint64_t](buckets + 1 + (tag & buckets[0]))
        prefetch(self.packed.data() + <Monomial>bucket * (bucket >> 32 == tag and bucket != ALL_BITS) * self.words)

    cdef inline Monomial find(self, const uint64_t* monomial, Hash tag) noexcept nogil:
        cdef const uint64_t* buckets = self.buckets.data()
        cdef const uint64_t* candidate
        cdef size_t last = buckets[0], place = tag & last, word
        cdef uint64_t bucket, difference
        while True:
            bucket = observe[uint64_t](buckets + 1 + place)
            if bucket == ALL_BITS:
                return NONE
            if bucket >> 32 == tag:
                candidate, difference = self.packed.data() + <Monomial>bucket * self.words, 0
                for word in range(self.words):
                    difference |= candidate[word] ^ monomial[word]
                if not difference:
                    return <Monomial>bucket
            place = (place + 1) & last

    cdef Monomial add(self, const uint64_t* monomial, Hash tag, Summary summary) except FAILED nogil:
        cdef Monomial found
        self.lock.lock()
        try:
            found = self.find(monomial, tag)
            if found == NONE:
                found = self.append(monomial, tag, summary)
        finally:
            self.lock.unlock()
        return found

    cdef inline Monomial append(self, const uint64_t* monomial, Hash tag, Summary summary) except FAILED nogil:
        cdef size_t new = self.size
        if new >> 31:
            exceed("there are over 2^31 monomials")
        if 2 * new > self.buckets.data()[0]:
            self.grow()
        cdef uint64_t* packed = self.packed.cover((new + 1) * self.words, 0, self.keeper)
        memcpy(packed + new * self.words, monomial, self.words * sizeof(uint64_t))
        (<Summary*>self.summaries.cover(2 * new + 2, 0, self.keeper))[new] = summary
        publish[size_t](&self.size, new + 1)
        put_in_bucket(self.buckets.data(), <uint64_t>tag << 32 | new)
        return new

    cdef int grow(self) except -1 nogil:
        cdef SharedTable[uint64_t] larger
        cdef const uint64_t* old = self.buckets.data()
        cdef size_t count = old[0] + 1, place
        cdef uint64_t* buckets = larger.cover(2 * count + 1, ALL_BITS, self.keeper)
        buckets[0] = 2 * count - 1
        for place in range(1, count + 1):
            if old[place] != ALL_BITS:
                put_in_bucket(buckets, old[place])
        self.buckets.replace(larger, self.keeper)
        return 0


cdef inline void put_in_bucket(uint64_t* buckets, uint64_t bucket) noexcept nogil:
    cdef size_t place = bucket >> 32 & buckets[0]
    while buckets[1 + place] != ALL_BITS:
        place = (place + 1) & buckets[0]
    publish[uint64_t](buckets + 1 + place, bucket)
