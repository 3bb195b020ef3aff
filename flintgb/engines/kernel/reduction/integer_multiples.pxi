# Polynomials with FLINT's integers as coefficients, and their left multiples. All of this holds the GIL.
#
# A polynomial stands for all its rational multiples. Products follow engines/multiples.py, and take their structure
# constants from the Python tier.

cdef extern from "arithmetic/integers.h":
    ctypedef int64_t Integer

    cdef cppclass IntegerFunctions:
        void mul(Integer*, const Integer*, const Integer*)
        void gcd(Integer*, const Integer*, const Integer*)
        void lcm(Integer*, const Integer*, const Integer*)
        void divexact(Integer*, const Integer*, const Integer*)
        int divides(Integer*, const Integer*, const Integer*)
        void neg(Integer*, const Integer*)
        void set_signed_ui_array(Integer*, const uint64_t*, int64_t)
        void get_signed_ui_array(uint64_t*, int64_t, const Integer*)

    IntegerFunctions fmpz
    bint is_small(Integer)
    size_t words_of(const Integer&)
    void set_zero(Integer&)
    void add_product(Integer&, const Integer&, const Integer&)

cdef enum:
    # In products of words: some two milliseconds.
    INTEGER_WORK_BETWEEN_CHECKS = 2000000
    WORK_OF_AN_INTEGER_TERM = 20
    WORK_OF_AN_INTEGER_COLUMN = 200
    # In 32-bit words. Multiples are rebuilt on demand, so forgetting them changes no result.
    MOST_CACHED_INTEGER_WORDS = 150000000


def connect_integers(bytes addresses):
    if len(addresses) != sizeof(IntegerFunctions):
        raise ValueError("the addresses do not fit IntegerFunctions")
    memcpy(&fmpz, <const char*>addresses, sizeof(IntegerFunctions))


cdef int read_integer(Integer* target, value) except -1:
    cdef size_t words = value.bit_length() // 64 + 1
    cdef vector[uint64_t] digits
    if value.bit_length() < 62:
        set_zero(target[0])
        target[0] = value
    else:
        from_bytes(digits, value.to_bytes(8 * words, "little", signed=True))
        fmpz.set_signed_ui_array(target, digits.data(), words)
    return 0


cdef object python_integer(Integer* value):
    cdef vector[uint64_t] digits
    if is_small(value[0]):
        return value[0]
    digits.resize(words_of(value[0]) + 1)
    fmpz.get_signed_ui_array(digits.data(), digits.size(), value)
    return integer_from_bytes(<const unsigned char*>digits.data(), 8 * digits.size(), True, True)


@cython.final
cdef class Integers:
    """Owns its values, so that an exception leaks none."""

    cdef vector[Integer] values

    def __init__(self, size_t count=0):
        self.values.resize(count)

    def __dealloc__(self):
        cdef size_t place
        for place in range(self.values.size()):
            set_zero(self.values[place])


@cython.final
cdef class IntegerPolynomial:
    """The head comes first. Rows that differ by a plain monomial share their numbers."""

    cdef vector[Monomial] monomials
    cdef Integers numbers
    cdef size_t words  # of the longest number

    def __init__(self):
        self.numbers = Integers()

    cdef int take(self, Monomial monomial, Integer* value) except -1:
        """Append a term, and leave zero in `value`."""
        self.monomials.push_back(monomial)
        self.numbers.values.push_back(value[0])
        self.words = max(self.words, words_of(value[0]))
        value[0] = 0
        return 0


cdef struct ActionTerm:
    Monomial monomial
    Index constant  # the latter is a place among the constants

cdef struct Action:
    # A variable times a monomial is these terms over this constant.
    Index start, end
    Monomial denominator


@cython.final
cdef class IntegerMultiples:
    cdef MonomialTable table
    cdef object load, act, check
    cdef dict polynomials, cached  # by index; by index and head
    cdef size_t cached_words, work
    cdef vector[vector[Variable]] partners  # by variable: those whose exponents decide how it acts; none if it is plain
    cdef vector[vector[Index]] action_of  # by variable, then by monomial
    cdef vector[Action] actions
    cdef vector[ActionTerm] action_terms
    cdef Integers constants
    cdef vector[Index] place_of  # by monomial, in the product in hand

    def __init__(self, MonomialTable table, partners, load, act, check):
        self.table, self.load, self.act, self.check = table, load, act, check
        self.partners.resize(len(partners))
        for variable, own in enumerate(partners):
            from_bytes(self.partners[variable], as_cells(own))
        self.polynomials = {}
        self.forget()

    cdef forget(self):
        self.cached, self.cached_words, self.constants = {}, 0, Integers()
        self.actions.clear()
        self.action_terms.clear()
        self.action_of.clear()
        self.action_of.resize(self.table.count)

    cdef inline int spend(self, size_t work) except -1:
        self.work += work + WORK_OF_AN_INTEGER_TERM
        if self.work > INTEGER_WORK_BETWEEN_CHECKS:
            work, self.work = self.work, 0
            self.check(work)
        return 0

    cdef IntegerPolynomial read(self, monomials, numerators):
        cdef IntegerPolynomial row = IntegerPolynomial()
        cdef Integers value = Integers(1)
        for monomial, numerator in zip(monomials, numerators):
            read_integer(&value.values[0], int(numerator))
            self.spend(200 * words_of(value.values[0]))
            row.take(self.table.from_tuple(monomial), &value.values[0])
        return row

    cdef IntegerPolynomial polynomial(self, PolynomialId index):
        row = self.polynomials.get(index)
        if row is None:
            monomials, numerators = self.load(index)
            row = self.polynomials[index] = self.read(monomials, numerators)
        return row

    cdef IntegerPolynomial multiple(self, PolynomialId index, Monomial head):
        cdef IntegerPolynomial row = self.cached.get(<uint64_t>index << 32 | head)
        if row is not None:
            return row
        if self.cached_words > MOST_CACHED_INTEGER_WORDS:
            self.forget()
        cdef IntegerPolynomial own = self.polynomial(index)
        cdef vector[Variable] chain  # the variables to multiply by, the leftmost first
        cdef Monomial reached = self.without_plain_excess(head, own.monomials[0])
        cdef Variable variable = 0
        while reached != own.monomials[0] and (row := self.cached.get(<uint64_t>index << 32 | reached)) is None:
            while self.table.exponent(reached, variable) == self.table.exponent(own.monomials[0], variable):
                variable += 1
            chain.push_back(variable)
            reached = self.table.scaled(reached, ONE, self.table.variables[variable])
        if row is None:
            row = own
        while not chain.empty():
            row = self.product(chain.back(), row)
            self.remember(index, row, 3 + (2 * row.words + 8 if row.words > 1 else 0))
            chain.pop_back()
        if row.monomials[0] != head:
            row = self.shifted(row, head)
            self.remember(index, row, 1)
        return row

    cdef remember(self, PolynomialId index, IntegerPolynomial row, size_t words_of_a_term):
        self.cached[<uint64_t>index << 32 | row.monomials[0]] = row
        self.cached_words += 60 + words_of_a_term * row.monomials.size()

    cdef Monomial without_plain_excess(self, Monomial head, Monomial own) except FAILED:
        cdef size_t variable
        cdef int64_t excess
        if not self.table.divides(own, head):
            raise ValueError("the polynomial has no multiple with this head")
        self.table.set_scaled(head, ONE, ONE)
        for variable in range(self.table.count):
            if self.partners[variable].empty():
                excess = self.table.exponent(head, variable) - self.table.exponent(own, variable)
                self.table.packing.add(self.table.scratch.data(), variable, -excess)
        return self.table.intern()

    cdef IntegerPolynomial shifted(self, IntegerPolynomial row, Monomial head):
        cdef IntegerPolynomial result = IntegerPolynomial.__new__(IntegerPolynomial)
        cdef Monomial factor = self.table.scaled(head, ONE, row.monomials[0])
        cdef size_t term
        result.numbers, result.words = row.numbers, row.words
        result.monomials.resize(row.monomials.size())
        for term in range(row.monomials.size()):
            result.monomials[term] = self.table.scaled(row.monomials[term], factor, ONE)
        self.spend(WORK_OF_AN_INTEGER_TERM * row.monomials.size())
        return result

    cdef IntegerPolynomial product(self, Variable variable, IntegerPolynomial row):
        """Return variable * row, times the denominator of the structure constants. Its tail is in no order."""
        cdef Integers scratch = Integers(2)
        cdef Integer* common = &scratch.values[0]
        cdef Integer* factor
        cdef size_t term, place
        cdef Action action
        cdef vector[Action] actions
        cdef IntegerPolynomial sums = IntegerPolynomial(), result = IntegerPolynomial()
        common[0] = 1
        for term in range(row.monomials.size()):
            actions.push_back(self.action(variable, row.monomials[term]))
            if self.constants.values[actions.back().denominator] != 1:
                fmpz.lcm(common, common, &self.constants.values[actions.back().denominator])
        self.sum_for(sums, self.table.scaled(row.monomials[0], self.table.variables[variable], ONE))
        for term in range(row.monomials.size()):
            action, factor = actions[term], &row.numbers.values[term]
            if common[0] != 1:
                fmpz.divexact(common + 1, common, &self.constants.values[action.denominator])
                fmpz.mul(common + 1, common + 1, factor)
                factor = common + 1
            for place in range(action.start, action.end):
                self.spend(row.words * words_of(self.constants.values[self.action_terms[place].constant]))
                add_product(
                    self.sum_for(sums, self.action_terms[place].monomial)[0],
                    factor[0],
                    self.constants.values[self.action_terms[place].constant],
                )
        for term in range(sums.monomials.size()):
            if sums.numbers.values[term]:
                result.take(sums.monomials[term], &sums.numbers.values[term])
        return self.primitive(result)

    cdef inline Integer* sum_for(self, IntegerPolynomial sums, Monomial monomial) except NULL:
        """A place is believed only if the row has this monomial there, so `place_of` never needs clearing."""
        cover(self.place_of, monomial + 1, 0)
        cdef size_t place = self.place_of[monomial]
        if place >= sums.monomials.size() or sums.monomials[place] != monomial:
            place = self.place_of[monomial] = sums.monomials.size()
            sums.monomials.push_back(monomial)
            sums.numbers.values.push_back(0)
        return &sums.numbers.values[place]

    cdef Action action(self, Variable variable, Monomial monomial) except *:
        """Only the part in the variable's partners goes to Python. The rest just raises exponents."""
        cover(self.action_of[variable], self.table.size(), NONE)
        if self.action_of[variable][monomial] != NONE:
            return self.actions[self.action_of[variable][monomial]]
        cdef Variable partner
        cdef Monomial passed, rest
        cdef size_t place
        cdef Action action, known
        self.table.set_one()
        for partner in self.partners[variable]:
            self.table.packing.add(self.table.scratch.data(), partner, self.table.exponent(monomial, partner))
        passed = self.table.intern()
        if passed == monomial:
            action = self.new_action(variable, monomial)
        else:
            known, rest = self.action(variable, passed), self.table.scaled(monomial, ONE, passed)
            place = self.action_terms.size()
            action = Action(place, place + known.end - known.start, known.denominator)
            for place in range(known.start, known.end):
                passed = self.table.scaled(self.action_terms[place].monomial, rest, ONE)
                self.action_terms.push_back(ActionTerm(passed, self.action_terms[place].constant))
        self.actions.push_back(action)
        self.action_of[variable][monomial] = self.actions.size() - 1
        self.cached_words += 4 + 2 * (action.end - action.start)
        return action

    cdef Action new_action(self, Variable variable, Monomial monomial) except *:
        monomials, numerators, denominator = self.act(variable, self.table.to_tuple(monomial))
        cdef Index start = self.action_terms.size()
        for exponents, numerator in zip(monomials, numerators):
            self.action_terms.push_back(ActionTerm(self.table.from_tuple(exponents), self.constant(numerator)))
        return Action(start, self.action_terms.size(), self.constant(denominator))

    cdef Index constant(self, value) except FAILED:
        self.constants.values.push_back(0)
        read_integer(&self.constants.values.back(), int(value))
        self.cached_words += 2 * words_of(self.constants.values.back())
        return self.constants.values.size() - 1

    cdef IntegerPolynomial primitive(self, IntegerPolynomial row):
        """Divide a new row by its content. Most terms cost a division, and no gcd of their own."""
        cdef Integers scratch = Integers(2)
        cdef Integer* content = &scratch.values[0]
        cdef Integer* values = row.numbers.values.data()
        cdef size_t term, work = row.words * min(row.words, <size_t>1000)
        for term in range(row.monomials.size()):
            if content[0] != 1 and (not term or not fmpz.divides(content + 1, values + term, content)):
                fmpz.gcd(content, content, values + term)
            self.spend(0 if content[0] == 1 else work)
        row.words = 1
        for term in range(row.monomials.size()):
            if content[0] != 1:
                fmpz.divexact(values + term, values + term, content)
                self.spend(work)
            row.words = max(row.words, words_of(values[term]))
        return row
