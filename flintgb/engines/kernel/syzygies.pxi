# What Python sees of algorithms/schreyer.pxi. _kernel.pyi documents it.

@cython.final
cdef class Syzygies:
    cdef Kernel kernel
    cdef MonomialProducts products
    cdef vector[FrameStep] steps

    def __init__(self, Kernel kernel, image, origins):
        cdef MonomialTable table = kernel.table
        cdef vector[Monomial] units
        cdef size_t index, term, position
        cdef Terms terms
        cdef ModuleVector* element
        kernel.load(image, None)
        self.kernel, self.products = kernel, MonomialProducts(kernel.matrix.worker.multiples.products)
        for origin in origins:
            units.push_back(table.from_tuple(origin))
        self.steps.resize(2)
        self.steps[1].images.resize(kernel.supports.size())
        for index in range(kernel.supports.size()):
            terms, element = kernel.stored.terms(index), &self.steps[1].images[index]
            for term in range(terms.length):
                position = max(table.position(terms.monomials[term]), 1) - 1
                element.terms.push_back(ModuleMonomial(table.scaled(terms.monomials[term], ONE, units[position]), position))
            for term in range(terms.length * kernel.matrix.arithmetic.width):
                element.coefficients.push_back(terms.coefficients[term])

    def add_step(self, list multipliers, list parents):
        cdef dict known = {}
        cdef Index parent
        self.steps.resize(self.steps.size() + (not self.steps.back().heads.empty()))
        cdef FrameStep* step = &self.steps.back()
        for multiplier, parent in zip(multipliers, parents):
            if multiplier not in known:
                known[multiplier] = self.kernel.table.from_tuple(multiplier)
            step.first_child.resize(parent + 1, step.heads.size())
            step.heads.push_back(ModuleMonomial(known[multiplier], parent))
        step.first_child.push_back(step.heads.size())
        step.images.resize(step.heads.size())

    def compute(self, poll, size_t step, rows):
        cdef vector[Index] wanted
        for row in rows:
            wanted.push_back(row)

        def run(Kernel kernel):
            cdef SyzygyMatrix matrix = SyzygyMatrix(self.products)
            self.products.products.start()
            with kernel.matrix.running(poll, None), nogil:
                matrix.run(&self.steps[step - 1], &self.steps[step], wanted)

        widening(run)(self.kernel)

    def pivots(self, poll, size_t step, rows, columns):
        cdef NumberedRows matrix = NumberedRows(self.products.products)
        cdef vector[Index] wanted, place_of, independent, heads
        cdef size_t width = len(columns), index
        for row in rows:
            wanted.push_back(row)
        place_of.resize(max(columns, default=0) + 1, NONE)
        for index in range(width):
            place_of[columns[index]] = index
        with self.kernel.matrix.running(poll, None), nogil:
            for index in range(wanted.size()):
                add_constants(matrix, &self.steps[step].images[wanted[index]], place_of)
            matrix.find_pivots(width, independent, heads)
        return [rows[row] for row in independent], sorted([columns[head] for head in heads])

    def images(self, check, size_t step, rows):
        cdef Outcome outcome = Outcome()
        cdef vector[Coefficient] coefficients
        cdef ModuleVector* image
        cdef ModuleMonomial term
        cdef size_t row, variables = self.kernel.table.count - (self.kernel.table.positions > 0)
        cdef dict known = {}
        cdef list vectors = [], monomials
        for row in rows:
            check()
            image, monomials = &self.steps[step].images[row], []
            for term in image.terms:
                key = <uint64_t>term.position << 32 | term.monomial
                if key not in known:
                    known[key] = untracked(self.kernel.table.to_tuple(term.monomial)[:variables] + (term.position + 1,))
                monomials.append(known[key])
            vectors.append(monomials)
            coefficients.insert(coefficients.end(), image.coefficients.begin(), image.coefficients.end())
        outcome.lengths, outcome.residues = list(map(len, vectors)), self.kernel.written(coefficients)
        return vectors, outcome


cdef int add_constants(NumberedRows matrix, ModuleVector* image, vector[Index]& place_of) except -1 nogil:
    cdef size_t term
    cdef Index position
    for term in range(image.terms.size()):
        position = image.terms[term].position
        if image.terms[term].monomial == ONE and position < place_of.size() and place_of[position] != NONE:
            matrix.append(place_of[position], &image.coefficients[term * matrix.arithmetic.width])
    return matrix.end_row(False)
