# The syzygies of Schreyer's frame, as in engines/exact/schreyer.py, with one matrix for each step and degree.
#
# All rows reduce to zero, so a term that no head divides is left out: it could only cancel. Each row ends in a column
# of its own, where the reduction collects the quotients. Columns need only follow the reducers that reach them,
# so no monomials are compared, and a position is any index.

cdef extern from "monomials/pair_map.h" nogil:
    cdef cppclass PairMap:
        void clear() except +
        const Index* find(Index first, Index second)
        void insert(Index first, Index second, Index value) except +

cdef struct ModuleMonomial:
    Monomial monomial
    Index position

cdef cppclass ModuleVector:
    # The head comes first, with the coefficient 1.
    vector[ModuleMonomial] terms
    vector[Coefficient] coefficients

cdef cppclass FrameStep:
    vector[ModuleMonomial] heads
    vector[ModuleVector] images
    vector[Index] first_child  # by position: the first head there or beyond


@cython.final
cdef class MonomialProducts:
    """The products of two monomials that have been met."""

    cdef Products products
    cdef bint commutes
    cdef PairMap known  # the product itself if all commutes, and otherwise its place in `starts`
    cdef vector[size_t] starts
    cdef vector[Monomial] monomials
    cdef vector[Coefficient] coefficients

    def __init__(self, Products products):
        self.products, self.commutes = products, products.store.rule_monomials.empty()
        self.known.clear()
        self.starts.push_back(0)

    cdef inline Index find(self, Monomial left, Monomial right) except FAILED nogil:
        cdef const Index* found = self.known.find(left, right)
        return self.learn(left, right) if found == NULL else found[0]

    cdef Index learn(self, Monomial left, Monomial right) except FAILED nogil:
        cdef Index value = self.starts.size() - 1
        if self.commutes:
            value = self.products.table.scaled(left, right, ONE)
        else:
            self.products.append_product(left, self.products.arithmetic.one(), right, self.monomials, self.coefficients)
            self.starts.push_back(self.monomials.size())
        self.known.insert(left, right, value)
        return value


@cython.final
cdef class SyzygyMatrix:
    """The multiples that are to be reduced, and after them a reducer for each column."""

    cdef MonomialTable table
    cdef MonomialProducts products
    cdef NumberedRows rows
    cdef FrameStep* step
    cdef PairMap column_of  # NONE if no head divides the monomial
    cdef vector[ModuleMonomial] multiples  # by row: the multiplier, and the element of the step
    cdef size_t sources

    def __init__(self, MonomialProducts products):
        self.table, self.products, self.rows = products.products.table, products, NumberedRows(products.products)
        self.column_of.clear()

    cdef int run(self, FrameStep* step, FrameStep* following, vector[Index]& wanted) except -1 nogil:
        cdef size_t row, first = 0, lane
        self.step, self.sources = step, wanted.size()
        for row in range(wanted.size()):
            self.multiples.push_back(following.heads[wanted[row]])
        while self.rows.size() < self.multiples.size():
            self.add_row(self.multiples[self.rows.size()])
        self.sort_columns()
        self.rows.watch.figures.rows = self.sources
        self.rows.watch.figures.columns = self.multiples.size() - self.sources
        while first < self.sources:
            self.rows.reduce(first, min(self.sources - first, <size_t>LANES), False)
            for lane in range(min(self.sources - first, <size_t>LANES)):
                self.extract(lane, &following.images[wanted[first + lane]])
            first += LANES
        return 0

    cdef int add_row(self, ModuleMonomial multiple) except -1 nogil:
        cdef ModuleVector* image = &self.step.images[multiple.position]
        cdef const Coefficient* one = self.rows.arithmetic.one()
        cdef size_t term, width = self.rows.arithmetic.width
        cdef Index product, column
        if multiple.monomial == ONE:
            # The step is a reduced basis, so no head divides a term of the tail, which need not even be known.
            self.rows.append(self.rows.size() - self.sources, one)
        for term in range(0 if multiple.monomial == ONE else image.terms.size()):
            product = self.products.find(multiple.monomial, image.terms[term].monomial)
            if not self.products.commutes:
                self.add_product(product, image.terms[term].position, &image.coefficients[term * width])
                continue
            column = self.column(product, image.terms[term].position)
            if column != NONE:
                self.rows.append(column, &image.coefficients[term * width])
        self.rows.append(NONE, one)
        return self.rows.end_row(not self.products.commutes and self.rows.size() >= self.sources)

    cdef int add_product(self, Index product, Index position, const Coefficient* factor) except -1 nogil:
        cdef Arithmetic* arithmetic = self.rows.arithmetic
        cdef size_t place, width = arithmetic.width
        cdef Index column
        for place in range(self.products.starts[product], self.products.starts[product + 1]):
            column = self.column(self.products.monomials[place], position)
            if column != NONE:
                self.rows.append(column, factor)
                arithmetic.add_product(
                    &self.rows.coefficients[self.rows.coefficients.size() - width],
                    True,
                    factor,
                    &self.products.coefficients[place * width],
                )
                arithmetic.settle()
        return 0

    cdef inline Index column(self, Monomial monomial, Index position) except FAILED nogil:
        cdef const Index* found = self.column_of.find(monomial, position)
        return self.new_column(monomial, position) if found == NULL else found[0]

    cdef Index new_column(self, Monomial monomial, Index position) except FAILED nogil:
        """The first head that divides it gives the reducer."""
        cdef Index column = NONE, element
        cdef Monomial head
        if position + 1 < self.step.first_child.size():
            for element in range(self.step.first_child[position], self.step.first_child[position + 1]):
                head = self.step.heads[element].monomial
                if self.table.divides(head, monomial):
                    if self.multiples.size() >> 30:
                        exceed("a matrix of syzygies has over 2^30 rows")
                    column = self.multiples.size() - self.sources
                    self.multiples.push_back(ModuleMonomial(self.table.scaled(monomial, ONE, head), element))
                    break
        self.column_of.insert(monomial, position, column)
        return column

    cdef int sort_columns(self) except -1 nogil:
        """Number each column after all whose reducers reach it (Kahn), and the rows' own columns after those."""
        cdef size_t count = self.multiples.size() - self.sources, done = 0, row, place
        cdef vector[Count] waits_for
        cdef vector[Index] ready, numbers
        cdef Index* columns = self.rows.columns.data()
        cdef const size_t* starts = self.rows.starts.data()
        waits_for.resize(count)
        numbers.resize(count)
        self.rows.set_width(count + self.multiples.size())
        for row in range(self.sources, self.multiples.size()):
            for place in range(starts[row] + 1, starts[row + 1] - 1):
                waits_for[columns[place]] += 1
        for place in range(count):
            if not waits_for[place]:
                ready.push_back(place)
        while not ready.empty():
            row, numbers[ready.back()] = self.sources + ready.back(), done
            ready.pop_back()
            self.rows.reducer_of[done] = row
            done += 1
            for place in range(starts[row] + 1, starts[row + 1] - 1):
                waits_for[columns[place]] -= 1
                if not waits_for[columns[place]]:
                    ready.push_back(columns[place])
            self.rows.watch.spend(starts[row + 1] - starts[row])
        for row in range(self.multiples.size()):
            for place in range(starts[row], starts[row + 1] - 1):
                columns[place] = numbers[columns[place]]
            columns[starts[row + 1] - 1] = count + row
        return 0

    cdef int extract(self, size_t lane, ModuleVector* syzygy) except -1 nogil:
        cdef size_t count = self.multiples.size() - self.sources, term
        cdef vector[Index] columns
        syzygy.coefficients.clear()
        self.rows.extract(lane, columns, syzygy.coefficients)
        syzygy.terms.resize(columns.size())
        for term in range(columns.size()):
            syzygy.terms[term] = self.multiples[columns[term] - count]
        return 0
