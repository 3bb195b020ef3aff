# One thread's arithmetic and order on the monomials of a store.


class FieldOverflow(CapacityError):
    """An exponent has outgrown its field."""


cdef tuple unpacked(Packing& packing, const uint64_t* words, size_t fields):
    cdef tuple exponents = PyTuple_New(fields)
    cdef size_t field
    for field in range(fields):
        exponent = <object>packing.get(words, field)
        Py_INCREF(exponent)
        PyTuple_SET_ITEM(exponents, field, exponent)
    return untracked(exponents)


@cython.final
cdef class MonomialTable:
    cdef MonomialStore store
    cdef Packing packing  # the store's
    cdef unsigned widest
    cdef size_t count, words
    cdef size_t positions  # 0 in a ring. In a module the last field is no exponent but the position: 0 in a multiplier
    cdef Order order
    cdef vector[uint64_t] scratch  # the monomial that `intern` and `find` look for, and room for one more
    cdef vector[Monomial] variables
    cdef vector[int64_t] grading
    cdef bint is_standard  # the grading is the sum of the exponents
    cdef vector[int64_t] degrees  # by position

    def __init__(self, order, grading, degrees, MonomialStore store=None):
        self.count, self.positions = len(grading), 0 if degrees is None else max(1, len(degrees))
        read_shifts(self.degrees, degrees or (), 0, self.positions)
        for weight in grading:
            self.grading.push_back(weight)
        self.is_standard = list(grading) == [1] * self.count
        read_order(self.order, order[0], order[1], self.positions)
        self.store, self.widest = store or MonomialStore(self.count), widest_field(order[0], grading)
        self.follow_packing()
        self.intern()
        for variable in range(self.count):
            self.set_one()
            self.packing.add(self.scratch.data(), variable, 1)
            self.variables.push_back(self.intern())

    cdef follow_packing(self):
        self.scratch.resize(2 * self.store.packed.packing.words + sizeof(Padding) // sizeof(uint64_t))
        self.order.pack(self.store.packed.packing, self.count - 1)
        self.packing, self.words = self.store.packed.packing, self.store.packed.packing.words

    cdef bint widen(self) except -1:
        """Double the bits of an exponent if that can be done. Ids stay valid, and words do not."""
        if self.packing.bits == self.widest or self.store.keeper.is_shared():
            return False
        self.store.repack(2 * self.packing.bits)
        self.follow_packing()
        return True

    cdef leave_narrowest(self):
        """For work that cannot begin again."""
        if self.packing.bits == NARROWEST_FIELD:
            self.widen()

    cdef Monomial from_tuple(self, exponents) except FAILED:
        """May `widen`."""
        cdef size_t variable = 0
        largest = max(exponents, default=0)
        while largest > self.packing.largest() // 2 and self.widen():
            pass
        if largest > self.packing.largest():
            raise CapacityError(f"an exponent is above {self.packing.largest()}")
        self.set_one()
        for exponent in exponents:
            self.packing.add(self.scratch.data(), variable, exponent)
            variable += 1
        return self.intern()

    cdef tuple to_tuple(self, Monomial monomial):
        return unpacked(self.packing, self.of(monomial), self.count)

    cdef inline const uint64_t* of(self, Monomial monomial) noexcept nogil:
        """The words of a monomial, valid until the next one is interned."""
        return self.store.packed.of(monomial)

    cdef inline Exponent exponent(self, Monomial monomial, size_t variable) noexcept nogil:
        return self.packing.get(self.of(monomial), variable)

    cdef inline size_t size(self) noexcept nogil:
        """Above every id that this thread has seen."""
        return observe[size_t](&self.store.size)

    cdef inline uint64_t key(self, Monomial monomial) noexcept nogil:
        return self.store.keys.data()[monomial]

    cdef int64_t degree(self, Monomial monomial) noexcept nogil:
        cdef int64_t total = self.degrees[self.position(monomial)]
        cdef const uint64_t* words = self.of(monomial)
        cdef size_t place
        if self.is_standard:
            for place in range(self.words):
                total += self.packing.total(words[place])
        else:
            for place in range(self.count):
                total += self.grading[place] * self.packing.get(words, place)
        return total

    cdef inline Monomial find(self) noexcept nogil:
        return self.store.packed.find(self.scratch.data(), self.store.packed.hash(self.scratch.data()))

    cdef inline Monomial intern(self) except FAILED nogil:
        cdef Hash tag = self.store.packed.hash(self.scratch.data())
        cdef Monomial monomial = self.store.packed.find(self.scratch.data(), tag)
        return self.insert(tag) if monomial == NONE else monomial

    cdef Monomial insert(self, Hash tag) except FAILED nogil:
        cdef size_t word
        for word in range(self.words):
            if self.scratch[word] & self.packing.guards:
                with gil:
                    raise FieldOverflow(f"an exponent is above {self.packing.largest()}")
        return self.store.add(self.scratch.data(), tag, self.order.key(self.scratch.data()))

    cdef inline void set_one(self) noexcept nogil:
        memset(self.scratch.data(), 0, self.words * sizeof(uint64_t))

    cdef inline void set_scaled(self, Monomial monomial, Monomial numerator, Monomial denominator) noexcept nogil:
        """Put monomial / denominator * numerator in the scratch. That must be a monomial."""
        cdef const uint64_t* own = self.of(monomial)
        cdef const uint64_t* above = self.of(numerator)
        cdef const uint64_t* below = self.of(denominator)
        cdef size_t word
        for word in range(self.words):
            self.scratch[word] = own[word] - below[word] + above[word]

    cdef inline Monomial scaled(self, Monomial monomial, Monomial numerator, Monomial denominator) except FAILED nogil:
        self.set_scaled(monomial, numerator, denominator)
        return self.intern()

    cdef int scale_all(
        self, const Monomial* monomials, size_t length, Monomial numerator, Monomial denominator, Monomial* results
    ) except -1 nogil:
        """Write `scaled` of each monomial, elsewhere. The missing ones are added while their buckets are at hand."""
        cdef uint64_t* step = self.scratch.data() + self.words
        cdef size_t start = 0, end, place
        for place in range(self.words):
            step[place] = self.of(numerator)[place] - self.of(denominator)[place]
        while start < length:
            end = min(length, start + 64)
            if self.store.packed.find_shifted(monomials + start, end - start, step, results + start):
                for place in range(start, end):
                    if results[place] == NONE:
                        results[place] = self.times_words(monomials[place], step)
            start = end
        return 0

    cdef inline void set_cofactor(self, Monomial monomial, Monomial other) noexcept nogil:
        """Put lcm(monomial, other) / monomial in the scratch."""
        cdef size_t word
        for word in range(self.words):
            self.scratch[word] = self.packing.excess(self.of(other)[word], self.of(monomial)[word])

    cdef inline Monomial times_words(self, Monomial monomial, const uint64_t* factor) except FAILED nogil:
        cdef const uint64_t* own = self.of(monomial)
        cdef size_t word
        for word in range(self.words):
            self.scratch[word] = own[word] + factor[word]
        return self.intern()

    cdef inline bint is_lcm(self, Monomial left, Monomial right, Monomial multiple) noexcept nogil:
        cdef const uint64_t* own = self.of(left)
        cdef size_t word
        for word in range(self.words):
            if own[word] + self.packing.excess(self.of(right)[word], own[word]) != self.of(multiple)[word]:
                return False
        return True

    cdef inline bint coprime(self, Monomial left, Monomial right) noexcept nogil:
        cdef size_t word
        for word in range(self.words):
            if self.packing.excess(self.of(left)[word], self.of(right)[word]) != self.of(left)[word]:
                return False
        return True

    cdef inline bint divides(self, Monomial divisor, Monomial multiple) noexcept nogil:
        return self.packing.divides(self.of(divisor), self.of(multiple)) and self.same_position(divisor, multiple)

    cdef inline Exponent position(self, Monomial monomial) noexcept nogil:
        return self.exponent(monomial, self.count - 1) if self.positions else 0

    cdef inline bint same_position(self, Monomial left, Monomial right) noexcept nogil:
        return self.position(left) == self.position(right)

    cdef inline int compare_products(
        self, Monomial left, Monomial left_factor, Monomial right, Monomial right_factor
    ) noexcept nogil:
        """The sign of left * left_factor - right * right_factor in the order."""
        return self.order.compare(self.of(left), self.of(left_factor), self.of(right), self.of(right_factor))

    cdef inline int compare(self, Monomial left, Monomial right) noexcept nogil:
        if self.key(left) != self.key(right):
            return 1 if self.key(left) > self.key(right) else -1
        return 0 if left == right else self.compare_products(left, ONE, right, ONE)
