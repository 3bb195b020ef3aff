# The searches of divisors.h and partners.h.

cdef extern from "monomials/partners.h" nogil:
    cdef cppclass DivisorSearch:
        pass

    cdef cppclass DivisorIndex:
        vector[Monomial] members
        size_t variables
        void start(const PackedMonomials*, size_t fields, size_t positions)
        size_t words()
        const uint64_t* above(size_t variable, Exponent level)
        Exponent highest(size_t variable)
        void add(Monomial) except +
        Index first(DivisorSearch&, Monomial multiple, size_t start)
        Index following(DivisorSearch&)
        void keep_position(vector[uint64_t]& members, Monomial)
        void keep_multiples(vector[uint64_t]& members, const uint64_t* divisor)

    cdef cppclass PartnerSearch:
        vector[Index] partners
        void run(const DivisorIndex&, Monomial head, vector[uint64_t]& members) except +

    size_t count_members(const vector[uint64_t]& members)


cdef inline void start_index(DivisorIndex& index, MonomialTable table) noexcept nogil:
    index.start(&table.store.packed, table.count, table.positions)


cdef inline int add_member(vector[uint64_t]& members, size_t place) except -1 nogil:
    if members.size() <= place // 64:
        members.resize(place // 64 + 1)
    members[place // 64] |= <uint64_t>1 << (place & 63)
    return 0


cdef inline uint64_t work_of_search(DivisorIndex& index, PartnerSearch& search) noexcept nogil:
    return (index.variables + search.partners.size()) * (10 + index.words())
