# Monomials, interned as 32-bit ids.
#
# Exponents start in the narrowest fields that leave them room. A run that overflows these ends, the store is packed
# anew with the same ids, and the run begins again.

cdef extern from "monomials/packed.h" nogil:
    const uint64_t ALL_BITS "~0ull"

    cdef cppclass Packing:
        Packing()
        Packing(size_t fields, unsigned bits)
        unsigned bits
        size_t words
        uint64_t guards
        Exponent largest()
        Exponent get(const uint64_t* monomial, size_t variable)
        void add(uint64_t* monomial, size_t variable, int64_t amount)
        bint divides(const uint64_t* divisor, const uint64_t* multiple)
        uint64_t excess(uint64_t left, uint64_t right)
        uint64_t total(uint64_t word)

    cdef cppclass PackedMonomials:
        Packing packing
        void start(Packing) except +
        void swap(PackedMonomials&)
        const uint64_t* of(Monomial)
        Hash hash(const uint64_t* monomial)
        Monomial find(const uint64_t* monomial, Hash)
        size_t find_shifted(const Monomial*, size_t length, const uint64_t* step, Monomial* found)
        void write(Monomial, const uint64_t* monomial, Keeper&) except +
        void reveal(Monomial, Hash)

cdef enum:
    ONE = 0  # the id of the monomial 1
    NARROWEST_FIELD = 8
    WIDEST_FIELD = 32


@cython.final
cdef class MonomialStore:
    cdef size_t fields
    cdef PackedMonomials packed
    cdef SharedTable[uint64_t] keys  # by monomial: its sort key
    # By monomial: its product with each variable, and after those with each relation's tail terms over its earlier
    # variable. The ProductStore gives the number of tables.
    cdef vector[SharedTable[Monomial]] neighbours
    cdef Keeper keeper  # of all the tables that are indexed by monomial
    cdef Padding before
    cdef SpinLock lock
    cdef size_t size
    cdef Padding after

    def __init__(self, size_t fields):
        self.fields = fields
        self.packed.start(Packing(fields, NARROWEST_FIELD))

    cdef inline Monomial add(self, const uint64_t* monomial, Hash tag, uint64_t key) except FAILED nogil:
        cdef Monomial found
        if not self.keeper.is_shared():
            return self.append(monomial, tag, key)
        self.lock.lock()
        try:
            found = self.packed.find(monomial, tag)
            if found == NONE:
                found = self.append(monomial, tag, key)
        finally:
            self.lock.unlock()
        return found

    cdef inline Monomial append(self, const uint64_t* monomial, Hash tag, uint64_t key) except FAILED nogil:
        cdef size_t new = self.size
        if new >> 31:
            exceed("there are over 2^31 monomials")
        self.packed.write(new, monomial, self.keeper)
        self.keys.cover(new + 1, 0, self.keeper)[new] = key
        publish[size_t](&self.size, new + 1)
        self.packed.reveal(new, tag)
        return new

    cdef int repack(self, unsigned bits) except -1 nogil:
        """Give the exponents wider fields. No other thread may have the store."""
        cdef PackedMonomials wider
        cdef vector[uint64_t] words
        cdef size_t monomial, field
        wider.start(Packing(self.fields, bits))
        for monomial in range(self.size):
            words.clear()
            words.resize(wider.packing.words)
            for field in range(self.fields):
                wider.packing.add(words.data(), field, self.packed.packing.get(self.packed.of(monomial), field))
            wider.write(monomial, words.data(), self.keeper)
            wider.reveal(monomial, wider.hash(words.data()))
        self.packed.swap(wider)
        return 0
