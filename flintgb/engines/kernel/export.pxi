# Results on their way to Python.
#
# A term takes eight bytes here and some sixty as Python's objects, and making those can take as long as the run. So the
# monomials and the coefficients of a large result stay packed until someone reads them, one polynomial at a time.

cdef size_t fewest_deferred = 20000  # terms of a whole result


def defer_from(size_t terms):
    """Set the size from which results are unpacked on demand, and return the one before."""
    global fewest_deferred
    before, fewest_deferred = fewest_deferred, terms
    return before


cdef class Packed:
    """The monomials or the coefficients of all terms of a result."""

    cdef object item(self, size_t term):
        raise NotImplementedError

    cdef tuple items(self, size_t start, size_t length):
        cdef tuple result = PyTuple_New(length)
        cdef size_t term
        for term in range(length):
            item = self.item(start + term)
            Py_INCREF(item)
            PyTuple_SET_ITEM(result, term, item)
        return untracked(result)

    cdef list split(self, list lengths):
        """Return a sequence for each polynomial."""
        cdef bint is_deferred = sum(lengths) >= fewest_deferred
        cdef size_t start = 0, length
        cdef list result = []
        for length in lengths:
            result.append(Deferred(self, start, length) if is_deferred else self.items(start, length))
            start += length
        return result


@cython.final
cdef class Deferred:
    """Stands for a tuple, which it makes when more than its length or its first item is asked for."""

    cdef Packed source
    cdef size_t start, length
    cdef tuple made

    def __init__(self, Packed source, size_t start, size_t length):
        self.source, self.start, self.length = source, start, length

    cdef tuple whole(self):
        cdef Packed source = self.source
        if source is not None:
            self.made = source.items(self.start, self.length)
            self.source = None
        return self.made

    def __len__(self):
        return self.length

    def __getitem__(self, place):
        cdef Packed source = self.source
        if source is not None and self.length and type(place) is int and place == 0:
            return source.item(self.start)
        return PyObject_GetItem(self.whole(), place)

    def __iter__(self):
        return iter(self.whole())

    def __reversed__(self):
        return reversed(self.whole())

    def __richcmp__(self, other, int operation):
        return PyObject_RichCompare(self.whole(), other, operation)

    def __hash__(self):
        return hash(self.whole())

    def __add__(self, other):
        return self.whole() + tuple(other)

    def __radd__(self, other):
        return other + self.whole()

    def __repr__(self):
        return repr(self.whole())

    def __reduce__(self):
        return tuple, (self.whole(),)

    def index(self, *arguments):
        return self.whole().index(*arguments)

    def count(self, item):
        return self.whole().count(item)


Sequence.register(Deferred)


@cython.final
cdef class PackedSupports(Packed):
    """Keeps only the monomials that occur, so that the kernel's memory can go."""

    cdef Packing packing
    cdef size_t fields
    cdef vector[uint64_t] words
    cdef vector[Index] places  # by term: its monomial's, among those kept
    cdef list tuples  # likewise

    cdef read(self, MonomialTable table, vector[Monomial]& monomials):
        cdef vector[Index] place_of
        cdef size_t term, word, count = 0
        self.packing, self.fields = table.packing, table.count
        cover(place_of, table.size(), NONE)
        self.places.resize(monomials.size())
        for term in range(monomials.size()):
            if place_of[monomials[term]] == NONE:
                place_of[monomials[term]] = count
                count += 1
                for word in range(table.words):
                    self.words.push_back(table.of(monomials[term])[word])
            self.places[term] = place_of[monomials[term]]
        self.tuples = [None] * count

    cdef object item(self, size_t term):
        cdef size_t place = self.places[term]
        if self.tuples[place] is None:
            self.tuples[place] = unpacked(self.packing, self.words.data() + place * self.packing.words, self.fields)
        return self.tuples[place]
