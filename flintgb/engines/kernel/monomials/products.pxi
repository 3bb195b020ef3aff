# Left multiplication of a polynomial by one variable.
#
# Polynomials here have their head first and their other terms in any order, so no product needs sorting.

cdef enum:
    # Keeps the recursion that fills the table within the smallest usual thread stack.
    DEEPEST_REWRITING = 600

cdef struct Holder:
    Index term
    Exponent exponent


@cython.final
cdef class Products:
    cdef ProductStore store
    cdef MonomialTable table
    cdef Watch watch
    cdef Arena arena
    cdef Arithmetic arithmetic
    cdef int depth
    cdef vector[Monomial] missing  # monomials whose neighbour is yet to be looked up
    cdef uint64_t effort  # the part of the thread's work that went into products
    cdef uint64_t looked_up  # products of monomials, so far
    cdef vector[Holder] holders
    cdef vector[Monomial] held  # the holders' monomials, and then their derivatives
    cdef vector[KnownProduct] summands  # a stack, with a stretch for each sum of known products that is under way
    # The sum in the making. places[m] is where monomial m stands in it, if it is found there.
    cdef vector[Index] places
    cdef vector[Monomial] sum_monomials
    cdef vector[Coefficient] sum_coefficients
    cdef size_t sum_length
    cdef Padding padding

    def __init__(self, ProductStore store, MonomialTable table, Watch watch):
        self.store, self.table, self.watch = store, table, watch

    cdef start(self):
        """Begin a run, and drop what an interrupted product left behind."""
        if not self.arithmetic.start(self.store.field, operations):
            raise CapacityError("the field is too large")
        self.watch.work_between_polls = WORK_BETWEEN_POLLS // self.arithmetic.cost
        self.sum_coefficients.clear()
        self.depth = 0
        self.summands.clear()

    cdef inline int spend(self, uint64_t work) except -1 nogil:
        self.effort += work
        return self.watch.spend(work)

    cdef inline Cell* allocate(self, size_t size) except NULL nogil:
        return self.arena.take(self.store.pool, size)

    cdef inline bint keeps_neighbours(self) noexcept nogil:
        """Tables of neighbours beat hashing only where each monomial is asked for again and again."""
        return self.looked_up > 2 * self.table.count * self.table.size()

    cdef int look_up(
        self, size_t index, const Monomial* monomials, size_t length, Monomial numerator, Monomial denominator,
        Monomial* results,
    ) except -1 nogil:
        """Do `scale_all`, through the table of neighbours with this index."""
        self.looked_up += length
        if not self.keeps_neighbours():
            self.spend(2 * length)
            return self.table.scale_all(monomials, length, numerator, denominator, results)
        cover(self.missing, 2 * length + 1, 0)
        cdef Monomial* neighbours = self.table.store.neighbours[index].cover(
            self.table.size(), NONE, self.table.store.keeper
        )
        cdef Monomial* missing = self.missing.data()
        cdef Monomial monomial, neighbour
        cdef size_t term, count = 0
        for term in range(length):
            monomial = monomials[term]
            neighbour = observe[Monomial](neighbours + monomial)
            results[term], missing[count] = neighbour, monomial
            count += neighbour == NONE
        if count:
            self.table.scale_all(missing, count, numerator, denominator, missing + count)
            for term in range(count):
                publish[Monomial](neighbours + missing[term], missing[count + term])
            for term in range(length):
                results[term] = observe[Monomial](neighbours + monomials[term])
        return 0

    cdef inline int raise_exponent(self, size_t variable, Terms terms, Monomial* raised) except -1 nogil:
        """Write each monomial's commutative product with the variable."""
        return self.look_up(variable, terms.monomials, terms.length, self.table.variables[variable], ONE, raised)

    cdef int multiply(self, size_t variable, Terms terms, Terms* product) except -1 nogil:
        """Set `product` to variable * terms. It is valid until the next call, which must not be given it."""
        self.spend(4 * terms.length)
        if self.store.kinds[variable] != GENERAL:
            self.apply_derivation(variable, terms)
        else:
            self.apply_table(variable, terms)
        product[0] = self.finish_sum()
        return 0

    cdef int reserve_sum(self, size_t more) except -1 nogil:
        self.arithmetic.settle()
        # The one that grows last tells the room, as memory can run out between the two.
        if self.sum_coefficients.size() <= (self.sum_length + more) * self.arithmetic.width:
            self.sum_monomials.resize(2 * (self.sum_length + more) + 1)
            self.sum_coefficients.resize(self.sum_monomials.size() * self.arithmetic.width)
        cover(self.places, self.table.size(), 0)
        return 0

    cdef inline void add_term(
        self, Monomial monomial, const Coefficient* left, const Coefficient* right
    ) noexcept nogil:
        cdef Index place = self.places[monomial]
        cdef bint is_new = place >= self.sum_length or self.sum_monomials[place] != monomial
        if is_new:
            place = self.places[monomial] = self.sum_length
            self.sum_monomials[place] = monomial
            self.sum_length += 1
        self.arithmetic.add_product(self.sum_coefficients.data() + place * self.arithmetic.width, is_new, left, right)

    cdef Terms finish_sum(self) noexcept nogil:
        cdef Monomial* monomials = self.sum_monomials.data()
        cdef Coefficient* coefficients = self.sum_coefficients.data()
        self.arithmetic.settle()
        return Terms(monomials, coefficients, self.arithmetic.drop_zeros(monomials, coefficients, self.sum_length))

    cdef int apply_derivation(self, size_t variable, Terms terms) except -1 nogil:
        """Leibniz's rule: y * m = m*y + the sum over earlier x of tail * dm/dx."""
        cdef size_t term, place, index
        cdef Rule rule
        self.sum_length = 0
        self.reserve_sum(terms.length)
        self.raise_exponent(variable, terms, self.sum_monomials.data())
        memcpy(self.sum_coefficients.data(), terms.coefficients, terms.length * self.store.width * sizeof(Cell))
        self.sum_length = terms.length
        cover(self.places, self.table.size(), 0)
        for term in range(terms.length):
            self.places[self.sum_monomials[term]] = term
        for index in range(self.store.rules[variable].size()):
            rule = self.store.rules[variable][index]
            for place in range(rule.start, rule.end):
                self.add_derivative(rule.earlier, place, terms)
        return 0

    cdef int add_derivative(self, size_t earlier, size_t place, Terms terms) except -1 nogil:
        cdef Holder holder
        cdef const Coefficient* constant = self.store.coefficient(place)
        cdef size_t count = self.select_holders(earlier, terms), index
        cdef const Holder* holders = self.holders.data()
        cdef Monomial* derivatives = self.held.data() + count
        self.look_up(
            self.table.count + place, self.held.data(), count, self.store.rule_monomials[place],
            self.table.variables[earlier], derivatives,
        )
        self.reserve_sum(count)
        for index in range(count):
            holder = holders[index]
            self.add_term(
                derivatives[index],
                self.arithmetic.multiple(constant, holder.exponent),
                terms.coefficients + holder.term * self.arithmetic.width,
            )
        return 0

    cdef inline size_t select_holders(self, size_t variable, Terms terms) except FAILED nogil:
        """List the terms that hold a variable, without a branch that the processor would have to guess."""
        if self.holders.size() <= terms.length:
            self.holders.resize(2 * terms.length + 1)
        cover(self.held, 2 * terms.length + 1, 0)
        cdef Holder* holders = self.holders.data()
        cdef Monomial* held = self.held.data()
        cdef const uint64_t* packed = self.table.of(ONE)
        cdef Packing packing = self.table.packing
        cdef size_t term, count = 0
        cdef Exponent exponent
        for term in range(terms.length):
            exponent = packing.get(packed + terms.monomials[term] * packing.words, variable)
            holders[count], held[count] = Holder(term, exponent), terms.monomials[term]
            count += exponent != 0
        return count

    cdef int apply_table(self, size_t variable, Terms terms) except -1 nogil:
        cdef size_t term, place, total = 0, start = self.summands.size(), width = self.store.width
        cdef const Coefficient* coefficients
        cdef KnownProduct known
        # Learning a product makes sums of its own, so all are learnt before this sum begins.
        for term in range(terms.length):
            known = self.store.known[variable].get(terms.monomials[term], NULL)
            if known == NULL:
                known = self.learn(variable, terms.monomials[term])
            self.summands.push_back(known)
            total += known[0]
        self.spend(4 * total)
        self.sum_length = 0
        self.reserve_sum(min(total, self.table.size()))
        for term in range(terms.length):
            known = self.summands[start + term]
            coefficients = known + 1 + known[0]
            for place in range(known[0]):
                self.add_term(known[1 + place], coefficients + place * width, terms.coefficients + term * width)
        self.summands.resize(start)
        return 0

    cdef KnownProduct learn(self, size_t variable, Monomial monomial) except NULL nogil:
        cdef Monomial raised
        cdef Terms product
        if self.needs_rewriting(variable, monomial):
            self.rewrite(variable, monomial, &product)
        else:
            self.raise_exponent(variable, Terms(&monomial, NULL, 1), &raised)
            product = Terms(&raised, self.arithmetic.one(), 1)
        cdef Cell* known = self.allocate(1 + (1 + self.store.width) * product.length)
        known[0] = product.length
        copy_terms(product, known + 1, self.store.width)
        if product.monomials == &raised:
            self.pass_scales(variable, monomial, known + 2)
        cdef KnownProduct* table = self.store.known[variable].cover(self.table.size(), NULL, self.table.store.keeper)
        publish[KnownProduct](table + monomial, known)
        self.spend(50)
        return known

    cdef bint needs_rewriting(self, size_t variable, Monomial monomial) noexcept nogil:
        cdef size_t index
        cdef Rule rule
        for index in range(self.store.rules[variable].size()):
            rule = self.store.rules[variable][index]
            if rule.start < rule.end and self.table.exponent(monomial, rule.earlier):
                return True
        return False

    cdef void pass_scales(self, size_t variable, Monomial monomial, Coefficient* coefficient) noexcept nogil:
        """Multiply by the scales that the variable meets on its way through the monomial."""
        cdef size_t index
        cdef Rule rule
        for index in range(self.store.rules[variable].size()):
            rule = self.store.rules[variable][index]
            if self.table.exponent(monomial, rule.earlier):
                self.arithmetic.times_power(
                    coefficient, self.scale_of(rule), self.table.exponent(monomial, rule.earlier)
                )

    cdef inline const Coefficient* scale_of(self, Rule rule) noexcept nogil:
        """The empty rule stands for a pair that commutes."""
        return self.store.coefficient(rule.start - 1) if rule.start else self.arithmetic.one()

    cdef int rewrite(self, size_t variable, Monomial monomial, Terms* product) except -1 nogil:
        """With x the monomial's first variable: y * (x*rest) = scale * x * (y*rest) + tail * rest."""
        cdef vector[Monomial] monomials
        cdef vector[Coefficient] coefficients
        cdef size_t first = 0, index, term
        cdef Rule rule = Rule(0, 0, 0)
        self.depth += 1
        if self.depth > DEEPEST_REWRITING:
            exceed("a product needs too deep a rewriting")
        while not self.table.exponent(monomial, first):
            first += 1
        for index in range(self.store.rules[variable].size()):
            if self.store.rules[variable][index].earlier == first:
                rule = self.store.rules[variable][index]
        cdef Monomial rest = self.table.scaled(monomial, ONE, self.table.variables[first])
        cdef Monomial head = self.table.scaled(self.table.variables[first], self.table.variables[variable], ONE)
        self.append_product(head, self.scale_of(rule), rest, monomials, coefficients)
        for term in range(rule.start, rule.end):
            self.append_product(
                self.store.rule_monomials[term], self.store.coefficient(term), rest, monomials, coefficients
            )
        self.sum_length = 0
        self.reserve_sum(monomials.size())
        for term in range(monomials.size()):
            self.add_term(monomials[term], self.arithmetic.one(), &coefficients[term * self.store.width])
        product[0] = self.finish_sum()
        self.depth -= 1
        return 0

    cdef int append_product(
        self, Monomial left, const Coefficient* factor, Monomial right,
        vector[Monomial]& monomials, vector[Coefficient]& coefficients,
    ) except -1 nogil:
        """Append the terms of factor * left * right, for two monomials."""
        cdef vector[Monomial] partial_monomials
        cdef vector[Coefficient] partial_coefficients
        cdef Terms partial = Terms(&right, factor, 1)
        cdef size_t variable, repeat
        for variable in reversed(range(self.table.count)):
            for repeat in range(self.table.exponent(left, variable)):
                self.multiply(variable, partial, &partial)
                partial_monomials.clear()
                partial_coefficients.clear()
                append_terms(partial_monomials, partial_coefficients, partial, self.store.width)
                partial = Terms(partial_monomials.data(), partial_coefficients.data(), partial.length)
        return append_terms(monomials, coefficients, partial, self.store.width)


cdef inline void copy_terms(Terms terms, Cell* words, size_t width) noexcept nogil:
    """Write the monomials, and then the coefficients."""
    memcpy(words, terms.monomials, terms.length * sizeof(Monomial))
    memcpy(words + terms.length, terms.coefficients, terms.length * width * sizeof(Coefficient))


cdef int append_terms(
    vector[Monomial]& monomials, vector[Coefficient]& coefficients, Terms terms, size_t width
) except -1 nogil:
    cdef size_t start = monomials.size()
    monomials.resize(start + terms.length)
    coefficients.resize((start + terms.length) * width)
    if terms.length:
        memcpy(monomials.data() + start, terms.monomials, terms.length * sizeof(Monomial))
        memcpy(coefficients.data() + start * width, terms.coefficients, terms.length * width * sizeof(Coefficient))
    return 0
