# One thread's arithmetic and order on the monomials of a store.

cdef enum:
    LOOKUPS_AT_ONCE = 32

cdef struct Weight:
    Variable variable
    int64_t value

cdef struct WeightVector:
    size_t start, end  # its nonzero weights
    int bits  # the width of its field in the sort key; 0 for a code of varying length
    int64_t offset  # makes the field's value nonnegative
    size_t shifts  # where its weights of the positions start; 0 if it has none


cdef inline int64_t rising_code(uint64_t exponent, int* bits) noexcept nogil:
    """0, 10, 110, and then 111 before Elias's gamma code. No code begins another, and they rise with the exponent."""
    if exponent < 3:
        bits[0] = exponent + 1
        return (2 << exponent) - 2
    cdef int length = highest_bit(exponent - 2)
    bits[0] = 4 + 2 * length
    return ((<int64_t>8 << length) - 1) << (length + 1) | (exponent - 2) ^ <uint64_t>1 << length


@cython.final
cdef class MonomialTable:
    cdef MonomialStore store
    cdef size_t count, words
    cdef size_t positions  # 0 in a ring. In a module the last field is no exponent but the position: 0 in a multiplier
    cdef vector[uint64_t] scratch  # the monomial that `intern` and `find` look for
    cdef vector[Monomial] variables
    cdef vector[Weight] weights
    cdef vector[WeightVector] vectors
    cdef vector[int64_t] grading
    cdef vector[int64_t] shifts  # by position: the degrees, and then the weights in each row that has any

    def __init__(self, order, grading, degrees, MonomialStore store=None):
        self.count, self.positions = len(grading), 0 if degrees is None else max(1, len(degrees))
        self.read_shifts(degrees or (), 0)
        for weight in grading:
            self.grading.push_back(weight)
        self.words = max(1, (self.count + 3) // 4)
        self.store = MonomialStore(self.words) if store is None else store
        self.scratch.reserve(self.words + sizeof(Padding) // sizeof(uint64_t))
        self.scratch.resize(self.words)
        self.read_order(order)
        self.intern()
        for variable in range(self.count):
            self.scratch.assign(self.words, 0)
            self.scratch[variable >> 2] = <uint64_t>1 << (16 * (variable & 3))
            self.variables.push_back(self.intern())

    cdef read_order(self, order):
        """
        Share the 64 bits of the sort key among the rows, with more for rows that add up many exponents.

        Among many variables most exponents are tiny, and codes of varying length hold more of them than fields do.
        """
        rows, shifts = order
        spreads = {number: max(row, default=0) - min(row, default=0) for number, row in shifts.items()}
        extras = [
            (sum([abs(value) for _, value in row]) - 1 + spreads.get(number, 0)).bit_length() if row
            else max(1, spreads[number].bit_length())
            for number, row in enumerate(rows)
        ]
        share = min(16, (64 - sum(extras)) // max(1, sum(map(bool, rows))))
        for number, (row, extra) in enumerate(zip(rows, extras)):
            start, values = self.weights.size(), [value for _, value in row]
            for variable, value in row:
                self.weights.push_back(Weight(variable, value))
            bits = extra if not row else 0 if share < 5 and not extra else min(max(4, share) + extra, 62)
            top, is_falling = (1 << bits) - 1, min(values, default=0) < 0
            offset = 0 if not is_falling else top if max(values) < 0 else top // 2
            place = 0
            if spreads.get(number):
                place = self.read_shifts(shifts[number], (max if is_falling else min)(shifts[number]))
            self.vectors.push_back(WeightVector(start, self.weights.size(), bits, offset, place))

    cdef read_shifts(self, shifts, base):
        """Store a weight for each position, less `base`, after 0 for the multipliers. Return where they start."""
        cdef size_t start = self.shifts.size()
        self.shifts.resize(start + self.positions + 1)
        for position, shift in enumerate(shifts, 1):
            self.shifts[start + position] = shift - base
        return start

    cdef Monomial from_tuple(self, exponents) except FAILED:
        cdef size_t variable = 0
        self.scratch.assign(self.words, 0)
        for exponent in exponents:
            if exponent > LARGEST_EXPONENT:
                exceed("an exponent is above 32767")
            self.scratch[variable >> 2] |= <uint64_t>exponent << (16 * (variable & 3))
            variable += 1
        return self.intern()

    cdef tuple to_tuple(self, Monomial monomial):
        cdef tuple exponents = PyTuple_New(self.count)
        cdef size_t variable
        for variable in range(self.count):
            exponent = <object>self.exponent(monomial, variable)
            Py_INCREF(exponent)
            PyTuple_SET_ITEM(exponents, variable, exponent)
        return untracked(exponents)

    cdef inline const uint64_t* of(self, Monomial monomial) noexcept nogil:
        """The words of a monomial, valid until the next one is interned."""
        return self.store.packed.data() + monomial * self.words

    cdef inline Exponent exponent(self, Monomial monomial, size_t variable) noexcept nogil:
        return exponent_in(self.of(monomial), variable)

    cdef inline size_t size(self) noexcept nogil:
        """Above every id that this thread has seen."""
        return observe[size_t](&self.store.size)

    cdef inline const Summary* summary(self, Monomial monomial) noexcept nogil:
        return <const Summary*>self.store.summaries.data() + monomial

    cdef inline uint64_t mask(self, Monomial monomial) noexcept nogil:
        return self.summary(monomial).mask

    cdef int64_t degree(self, Monomial monomial) noexcept nogil:
        cdef int64_t total = self.shifts[self.position(monomial)]
        cdef size_t variable
        for variable in range(self.count):
            total += self.grading[variable] * self.exponent(monomial, variable)
        return total

    cdef inline Hash scratch_hash(self) noexcept nogil:
        cdef uint64_t mixed = 0
        cdef size_t word
        for word in range(self.words):
            mixed = (mixed + self.scratch[word]) * HASH_FACTOR
            mixed ^= mixed >> 32
        return (mixed * HASH_FACTOR) >> 32

    cdef inline Monomial find(self) noexcept nogil:
        return self.store.find(self.scratch.data(), self.scratch_hash())

    cdef inline Monomial intern(self) except FAILED nogil:
        return self.intern_tagged(self.scratch_hash())

    cdef inline Monomial intern_tagged(self, Hash tag) except FAILED nogil:
        cdef Monomial monomial = self.store.find(self.scratch.data(), tag)
        return self.insert(tag) if monomial == NONE else monomial

    cdef Monomial insert(self, Hash tag) except FAILED nogil:
        cdef size_t word
        for word in range(self.words):
            if self.scratch[word] & GUARDS:
                exceed("an exponent is above 32767")
        return self.store.add(self.scratch.data(), tag, Summary(self.scratch_key(), self.scratch_mask()))

    cdef uint64_t scratch_key(self) noexcept nogil:
        """Pack the rows' values, as far as they fit. One that leaves its field saturates the rest, to stay monotone."""
        cdef uint64_t key = 0
        cdef int room = 64, bits
        cdef int64_t value
        cdef size_t row, place
        for row in range(self.vectors.size()):
            value, bits = self.vectors[row].offset, self.vectors[row].bits
            if self.vectors[row].shifts:
                value += self.shifts[self.vectors[row].shifts + exponent_in(self.scratch.data(), self.count - 1)]
            for place in range(self.vectors[row].start, self.vectors[row].end):
                value += self.weights[place].value * exponent_in(self.scratch.data(), self.weights[place].variable)
            if not bits:
                value = rising_code(max(value, -value), &bits)
                if self.weights[self.vectors[row].start].value < 0:
                    value ^= (<int64_t>1 << bits) - 1
            elif value < 0:
                return key
            elif value >> bits:
                return key | (ALL_BITS >> (64 - room))
            if bits >= room:
                return key | <uint64_t>value >> (bits - room)
            room -= bits
            key |= <uint64_t>value << room
        return key

    cdef uint64_t scratch_mask(self) noexcept nogil:
        cdef size_t share = max(<size_t>1, min(<size_t>32, 64 // max(<size_t>1, self.count))), variable
        cdef uint64_t mask = 0
        for variable in range(self.count):
            mask |= (
                (<uint64_t>1 << min(share, <size_t>exponent_in(self.scratch.data(), variable))) - 1
            ) << (variable * share & 63)
        return mask

    cdef inline void set_scaled(self, Monomial monomial, Monomial numerator, Monomial denominator) noexcept nogil:
        """Put monomial / denominator * numerator in the scratch. The denominator must divide the monomial."""
        cdef size_t word
        for word in range(self.words):
            self.scratch[word] = self.of(monomial)[word] - self.of(denominator)[word] + self.of(numerator)[word]

    cdef inline Monomial scaled(self, Monomial monomial, Monomial numerator, Monomial denominator) except FAILED nogil:
        self.set_scaled(monomial, numerator, denominator)
        return self.intern()

    cdef int scale_all(
        self, const Monomial* monomials, size_t length, Monomial numerator, Monomial denominator, Monomial* results
    ) except -1 nogil:
        """Write `scaled` of each monomial. Each stage of a short run fetches for the next, so that misses overlap."""
        cdef size_t start = 0, end, place
        cdef Hash tags[LOOKUPS_AT_ONCE]
        while start < length:
            end = min(length, start + LOOKUPS_AT_ONCE)
            for place in range(start, end):
                prefetch(self.of(monomials[place]))
            for place in range(start, end):
                self.set_scaled(monomials[place], numerator, denominator)
                tags[place - start] = self.scratch_hash()
                self.store.prefetch_bucket(tags[place - start])
            for place in range(start, end):
                self.store.prefetch_candidate(tags[place - start])
            for place in range(start, end):
                self.set_scaled(monomials[place], numerator, denominator)
                results[place] = self.intern_tagged(tags[place - start])
            start = end
        return 0

    cdef int fill_scaled(
        self, const Monomial* monomials, size_t length, Monomial numerator, Monomial denominator, Monomial* results
    ) except -1 nogil:
        """Set results[m] to `scaled` for each m given."""
        cdef size_t start = 0, count, place
        cdef Monomial found[LOOKUPS_AT_ONCE]
        while start < length:
            count = min(length - start, <size_t>LOOKUPS_AT_ONCE)
            self.scale_all(monomials + start, count, numerator, denominator, found)
            for place in range(count):
                publish[Monomial](results + monomials[start + place], found[place])
            start += count
        return 0

    cdef inline void set_cofactor(self, Monomial monomial, Monomial other) noexcept nogil:
        """Put lcm(monomial, other) / monomial in the scratch."""
        cdef size_t word
        for word in range(self.words):
            self.scratch[word] = word_excess(self.of(other)[word], self.of(monomial)[word])

    cdef inline Monomial times_words(self, Monomial monomial, const uint64_t* factor) except FAILED nogil:
        cdef size_t word
        for word in range(self.words):
            self.scratch[word] = self.of(monomial)[word] + factor[word]
        return self.intern()

    cdef inline bint is_lcm(self, Monomial left, Monomial right, Monomial multiple) noexcept nogil:
        cdef size_t word
        for word in range(self.words):
            if self.of(left)[word] + word_excess(self.of(right)[word], self.of(left)[word]) != self.of(multiple)[word]:
                return False
        return True

    cdef inline bint coprime(self, Monomial left, Monomial right) noexcept nogil:
        cdef size_t word
        for word in range(self.words):
            if word_excess(self.of(left)[word], self.of(right)[word]) != self.of(left)[word]:
                return False
        return True

    cdef inline bint divides(self, Monomial divisor, Monomial multiple) noexcept nogil:
        return (
            not self.mask(divisor) & ~self.mask(multiple)
            and words_divide(self.of(divisor), self.of(multiple), self.words)
            and self.same_position(divisor, multiple)
        )

    cdef inline Exponent position(self, Monomial monomial) noexcept nogil:
        return self.exponent(monomial, self.count - 1) if self.positions else 0

    cdef inline bint same_position(self, Monomial left, Monomial right) noexcept nogil:
        return self.position(left) == self.position(right)

    cdef inline int64_t shift(self, size_t row, Monomial left, Monomial right) noexcept nogil:
        """How much more a row weighs the position of `left` than that of `right`."""
        cdef const int64_t* shifts = self.shifts.data() + self.vectors[row].shifts
        return shifts[self.position(left)] - shifts[self.position(right)]

    cdef int compare_products(
        self, Monomial left, Monomial left_factor, Monomial right, Monomial right_factor
    ) noexcept nogil:
        """The sign of left * left_factor - right * right_factor in the order."""
        cdef size_t row, place, variable
        cdef int64_t total
        for row in range(self.vectors.size()):
            total = 0
            if self.vectors[row].shifts:
                total = self.shift(row, left, right) + self.shift(row, left_factor, right_factor)
            for place in range(self.vectors[row].start, self.vectors[row].end):
                variable = self.weights[place].variable
                total += self.weights[place].value * (
                    <int64_t>(self.exponent(left, variable) + self.exponent(left_factor, variable))
                    - <int64_t>(self.exponent(right, variable) + self.exponent(right_factor, variable))
                )
            if total:
                return 1 if total > 0 else -1
        return 0

    cdef inline int compare(self, Monomial left, Monomial right) noexcept nogil:
        if self.summary(left).key != self.summary(right).key:
            return 1 if self.summary(left).key > self.summary(right).key else -1
        return 0 if left == right else self.compare_products(left, ONE, right, ONE)
