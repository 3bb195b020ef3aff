# Left multiplication of a polynomial by one variable.
#
# Polynomials here have their head first and their other terms in any order, so no product needs sorting.

cdef enum:
    # Keeps the recursion that fills the table within the smallest usual thread stack.
    DEEPEST_REWRITING = 600

cdef enum VariableKind:
    PLAIN  # commutes with every earlier variable, so it only raises an exponent
    DERIVATION  # y*x = x*y + (a polynomial in x and central variables) for each earlier x: Weyl and Euler pairs
    GENERAL  # its products are kept in a table

cdef struct Terms:
    const uint32_t* monomials
    const uint32_t* coefficients
    size_t length

cdef struct Rule:
    # later*earlier = scale*earlier*later + tail. `start` to `end` are the places of the tail's terms in
    # `rule_monomials` and `rule_coefficients`, and the scale stands just before them.
    uint32_t earlier
    size_t start, end

cdef struct Span:
    uint32_t start, length


@cython.final
cdef class Products:
    cdef MonomialTable table
    cdef Watch watch
    cdef Modulus modulus
    cdef vector[VariableKind] kinds
    cdef vector[vector[Rule]] rules  # by later variable
    cdef vector[uint32_t] rule_monomials, rule_coefficients
    cdef vector[uint64_t] conflicts  # by variable: the bits of the variables that it does not commute with
    # By monomial: its product with each variable, and after those with each tail term over its earlier variable.
    cdef vector[vector[uint32_t]] neighbours
    # By variable and monomial: their product, as a stretch of the known terms. Only this depends on the prime.
    cdef vector[vector[Span]] known
    cdef vector[uint32_t] known_monomials, known_coefficients
    cdef int depth
    cdef vector[uint32_t] missing  # monomials whose neighbour is yet to be looked up
    # The sum in the making. places[m] is where monomial m stands in it, if it is found there.
    cdef vector[uint32_t] places, sum_monomials, sum_coefficients
    cdef size_t sum_length

    def __init__(self, MonomialTable table, Watch watch, relations):
        """`relations` lists (later, earlier, whether the scale is 1, the tail's monomials)."""
        self.table, self.watch = table, watch
        self.rules.resize(table.count)
        self.known.resize(table.count)
        self.conflicts.resize(table.count)
        for later, earlier, _, tail in relations:
            self.rule_monomials.push_back(NONE)
            start = self.rule_monomials.size()
            for monomial in tail:
                self.rule_monomials.push_back(table.from_tuple(monomial))
            self.rules[later].push_back(Rule(earlier, start, self.rule_monomials.size()))
            self.conflicts[later] |= 1 << earlier % 64
            self.conflicts[earlier] |= 1 << later % 64
        related = {variable for relation in relations for variable in relation[:2]}
        for variable in range(table.count):
            self.kinds.push_back(kind_of([relation for relation in relations if relation[0] == variable], related))
        self.neighbours.resize(table.count + self.rule_monomials.size())

    cdef void forget(self) noexcept nogil:
        cdef size_t variable
        for variable in range(self.known.size()):
            self.known[variable].clear()
        self.known_monomials.clear()
        self.known_coefficients.clear()
        self.depth = 0

    cdef void commutation(self, Terms terms, uint64_t* support, uint64_t* conflicts) noexcept nogil:
        """Two polynomials commute if the support of one misses the conflicts of the other."""
        cdef size_t word, term, variable
        cdef uint64_t present
        support[0] = conflicts[0] = ALL_BITS if self.table.is_module else 0
        if self.rule_monomials.empty():
            return
        for word in range(self.table.words):
            present = 0
            for term in range(terms.length):
                present |= self.table.of(terms.monomials[term])[word]
            for variable in range(4 * word, min(4 * word + 4, self.table.count)):
                if exponent_in(&present, variable & 3):
                    support[0] |= <uint64_t>1 << (variable & 63)
                    conflicts[0] |= self.conflicts[variable]

    cdef int raise_exponent(self, size_t variable, Terms terms, uint32_t* raised) except -1 nogil:
        """Write each monomial's commutative product with the variable."""
        cover(self.neighbours[variable], self.table.size, NONE)
        cdef uint32_t* neighbours = self.neighbours[variable].data()
        cover(self.missing, terms.length + 1, 0)
        cdef uint32_t* missing = self.missing.data()
        cdef size_t term, count = 0
        for term in range(terms.length):
            raised[term], missing[count] = neighbours[terms.monomials[term]], terms.monomials[term]
            count += raised[term] == NONE
        if count:
            self.table.fill_scaled(missing, count, self.table.variables[variable], ONE, neighbours)
            for term in range(terms.length):
                raised[term] = neighbours[terms.monomials[term]]
        return 0

    cdef int multiply(self, size_t variable, Terms terms, Terms* product) except -1 nogil:
        """Set `product` to variable * terms. It is valid until the next call, which must not be given it."""
        self.watch.spend(4 * terms.length)
        if self.kinds[variable] != GENERAL:
            self.apply_derivation(variable, terms)
        else:
            self.apply_table(variable, terms)
        product[0] = self.finish_sum()
        return 0

    cdef int reserve_sum(self, size_t more) except -1 nogil:
        if self.sum_monomials.size() <= self.sum_length + more:
            self.sum_monomials.resize(2 * (self.sum_length + more) + 1)
            self.sum_coefficients.resize(self.sum_monomials.size())
        return cover(self.places, self.table.size, 0)

    cdef inline void add_term(self, uint32_t monomial, uint32_t left, uint32_t right) noexcept nogil:
        cdef uint32_t place = self.places[monomial]
        cdef uint64_t value = <uint64_t>left * right
        if place < self.sum_length and self.sum_monomials[place] == monomial:
            value += self.sum_coefficients[place]
        else:
            place = self.places[monomial] = self.sum_length
            self.sum_monomials[place] = monomial
            self.sum_length += 1
        self.sum_coefficients[place] = residue(value, self.modulus)

    cdef Terms finish_sum(self) noexcept nogil:
        cdef uint32_t* monomials = self.sum_monomials.data()
        cdef uint32_t* coefficients = self.sum_coefficients.data()
        cdef size_t term, kept = 0
        for term in range(self.sum_length):
            monomials[kept], coefficients[kept] = monomials[term], coefficients[term]
            kept += coefficients[term] != 0
        return Terms(monomials, coefficients, kept)

    cdef int apply_derivation(self, size_t variable, Terms terms) except -1 nogil:
        """Leibniz's rule: y * m = m*y + the sum over earlier x of tail * dm/dx."""
        cdef size_t term, place, rule
        self.sum_length = 0
        self.reserve_sum(terms.length)
        self.raise_exponent(variable, terms, self.sum_monomials.data())
        memcpy(self.sum_coefficients.data(), terms.coefficients, terms.length * sizeof(uint32_t))
        self.sum_length = terms.length
        cover(self.places, self.table.size, 0)
        for term in range(terms.length):
            self.places[self.sum_monomials[term]] = term
        for rule in range(self.rules[variable].size()):
            for place in range(self.rules[variable][rule].start, self.rules[variable][rule].end):
                self.add_derivative(self.rules[variable][rule].earlier, place, terms)
        return 0

    cdef int add_derivative(self, size_t earlier, size_t place, Terms terms) except -1 nogil:
        cover(self.neighbours[self.table.count + place], self.table.size, NONE)
        cdef uint32_t* neighbours = self.neighbours[self.table.count + place].data()
        cdef uint32_t monomial, exponent, constant = self.rule_coefficients[place]
        cdef size_t term
        self.reserve_sum(terms.length)
        cover(self.places, self.table.size + terms.length, 0)
        for term in range(terms.length):
            monomial = terms.monomials[term]
            exponent = self.table.exponent(monomial, earlier)
            if exponent:
                if neighbours[monomial] == NONE:
                    neighbours[monomial] = self.table.scaled(
                        monomial, self.rule_monomials[place], self.table.variables[earlier]
                    )
                if constant != 1:
                    exponent = times(exponent, constant, self.modulus)
                self.add_term(neighbours[monomial], exponent, terms.coefficients[term])
        return 0

    cdef int apply_table(self, size_t variable, Terms terms) except -1 nogil:
        cdef size_t term, place, total = 0
        cdef Span span
        # Learning a product makes sums of its own, so all are learnt before this sum begins.
        for term in range(terms.length):
            if self.known[variable].size() <= terms.monomials[term]:
                self.known[variable].resize(self.table.size + self.table.size // 8)
            if not self.known[variable][terms.monomials[term]].length:
                self.learn(variable, terms.monomials[term])
            total += self.known[variable][terms.monomials[term]].length
        self.watch.spend(4 * total)
        self.sum_length = 0
        self.reserve_sum(min(total, self.table.size))
        for term in range(terms.length):
            span = self.known[variable][terms.monomials[term]]
            for place in range(span.start, span.start + span.length):
                self.add_term(self.known_monomials[place], self.known_coefficients[place], terms.coefficients[term])
        return 0

    cdef inline uint32_t scale_of(self, Rule rule) noexcept nogil:
        """The empty rule stands for a pair that commutes."""
        return self.rule_coefficients[rule.start - 1] if rule.start else 1

    cdef int learn(self, size_t variable, uint32_t monomial) except -1 nogil:
        cdef uint32_t raised, exponent, scale = 1
        cdef bint rewrites = False
        cdef size_t index
        cdef Rule rule
        for index in range(self.rules[variable].size()):
            rule = self.rules[variable][index]
            exponent = self.table.exponent(monomial, rule.earlier)
            if exponent:
                rewrites |= rule.start < rule.end
                scale = times(scale, power(self.scale_of(rule), exponent, self.modulus), self.modulus)
        cdef Terms product = Terms(&raised, &scale, 1)
        if rewrites:
            self.rewrite(variable, monomial, &product)
        else:
            self.raise_exponent(variable, Terms(&monomial, NULL, 1), &raised)
        if (self.known_monomials.size() + product.length) >> 31:
            exceed("the table of products is full")
        self.known[variable][monomial] = Span(self.known_monomials.size(), product.length)
        append_terms(self.known_monomials, self.known_coefficients, product)
        return self.watch.spend(50)

    cdef int rewrite(self, size_t variable, uint32_t monomial, Terms* product) except -1 nogil:
        """With x the monomial's first variable: y * (x*rest) = scale * x * (y*rest) + tail * rest."""
        cdef vector[uint32_t] monomials, coefficients
        cdef size_t first = 0, index, term
        cdef Rule rule = Rule(0, 0, 0)
        self.depth += 1
        if self.depth > DEEPEST_REWRITING:
            exceed("a product needs too deep a rewriting")
        while not self.table.exponent(monomial, first):
            first += 1
        for index in range(self.rules[variable].size()):
            if self.rules[variable][index].earlier == first:
                rule = self.rules[variable][index]
        cdef uint32_t rest = self.table.scaled(monomial, ONE, self.table.variables[first])
        cdef uint32_t head = self.table.scaled(self.table.variables[first], self.table.variables[variable], ONE)
        self.append_product(head, self.scale_of(rule), rest, monomials, coefficients)
        for term in range(rule.start, rule.end):
            self.append_product(self.rule_monomials[term], self.rule_coefficients[term], rest, monomials, coefficients)
        self.sum_length = 0
        self.reserve_sum(monomials.size())
        for term in range(monomials.size()):
            self.add_term(monomials[term], coefficients[term], 1)
        product[0] = self.finish_sum()
        self.depth -= 1
        return 0

    cdef int append_product(
        self, uint32_t left, uint32_t factor, uint32_t right,
        vector[uint32_t]& monomials, vector[uint32_t]& coefficients,
    ) except -1 nogil:
        """Append the terms of factor * left * right, for two monomials."""
        cdef vector[uint32_t] partial_monomials, partial_coefficients
        cdef Terms partial = Terms(&right, &factor, 1)
        cdef size_t variable, repeat
        for variable in reversed(range(self.table.count)):
            for repeat in range(self.table.exponent(left, variable)):
                self.multiply(variable, partial, &partial)
                partial_monomials.clear()
                partial_coefficients.clear()
                append_terms(partial_monomials, partial_coefficients, partial)
                partial = Terms(partial_monomials.data(), partial_coefficients.data(), partial.length)
        return append_terms(monomials, coefficients, partial)


cdef int append_terms(vector[uint32_t]& monomials, vector[uint32_t]& coefficients, Terms terms) except -1 nogil:
    cdef size_t start = monomials.size()
    monomials.resize(start + terms.length)
    coefficients.resize(start + terms.length)
    if terms.length:
        memcpy(monomials.data() + start, terms.monomials, terms.length * sizeof(uint32_t))
        memcpy(coefficients.data() + start, terms.coefficients, terms.length * sizeof(uint32_t))
    return 0


cdef VariableKind kind_of(list relations, set related) except *:
    """Classify a variable by its relations with earlier ones. `related` holds the variables that are not central."""
    if not relations:
        return PLAIN
    for _, earlier, unscaled, tail in relations:
        if not unscaled or any([monomial[other] for monomial in tail for other in related - {earlier}]):
            return GENERAL
    return DERIVATION
