# Residues, the vector loops, and small helpers.

cdef extern from "arithmetic/lanes.h" nogil:
    enum: LANES

    cdef cppclass Lanes:
        uint32_t value[16]

    cdef cppclass Modulus:
        uint32_t prime

    cdef cppclass Factors:
        Lanes factor

    cdef cppclass Frontier:
        Lanes* columns
        uint32_t* slot_of
        uint32_t* free_slots
        size_t free_count
        uint32_t* reached
        size_t reached_count

    cdef cppclass LaneOperations:
        const char* name
        void add_row(Frontier&, const uint32_t*, const uint32_t*, size_t, const Factors&, const Modulus&)
        uint32_t take_column(Lanes&, Lanes&, const Modulus&)
        void cancelling_factors(Lanes&, int, Factors&, const Modulus&)
        uint32_t add_to_column(Lanes&, uint32_t, Factors&, const Modulus&)
        void add_limbs(uint64_t*, const uint32_t*, size_t, uint32_t)

    Modulus make_modulus(uint32_t prime)
    uint32_t residue(uint64_t value, const Modulus& modulus)
    LaneOperations lane_operations(int bits)

cdef extern from "tables.h":
    void reserve_table[Record](vector[Record]& table, size_t size) except + nogil
    void prepare_to_throw() noexcept nogil
    void prefetch(const void* address) noexcept nogil
    unsigned lowest_bit(uint64_t bits) noexcept nogil
    unsigned highest_bit(uint64_t bits) noexcept nogil
    bytes to_bytes[Record](vector[Record]& records)
    void from_bytes[Record](vector[Record]& records, bytes data) except +

cdef extern from *:
    # No monomial, polynomial or element. Functions that return an index use FAILED to pass an exception on.
    const uint32_t NONE "0xFFFFFFFFu"
    const uint32_t FAILED "0xFFFFFFFEu"

cdef LaneOperations operations = lane_operations(
    {"portable": 0, "avx2": 256}.get(os.environ.get("FLINTGB_INSTRUCTIONS", "").lower(), 512)
)


def limit_vector_bits(int bits):
    """Use the widest instruction set with at most `bits` bits from now on, and return its name."""
    global operations
    operations = lane_operations(bits)
    return operations.name.decode()


def vector_instructions():
    return operations.name.decode()


cdef int exceed(const char* what) except -1 nogil:
    with gil:
        raise CapacityError(what.decode())


cdef inline uint32_t times(uint32_t left, uint32_t right, const Modulus& modulus) noexcept nogil:
    return residue(<uint64_t>left * right, modulus)


cdef uint32_t power(uint32_t base, uint32_t exponent, const Modulus& modulus) noexcept nogil:
    cdef uint32_t result = 1
    while exponent:
        if exponent & 1:
            result = times(result, base, modulus)
        base = times(base, base, modulus)
        exponent >>= 1
    return result


cdef inline uint32_t inverse(uint32_t value, const Modulus& modulus) noexcept nogil:
    return 1 if value == 1 else power(value, modulus.prime - 2, modulus)


cdef inline int cover(vector[uint32_t]& by_monomial, size_t size, uint32_t blank) except -1 nogil:
    """Lengthen an array that is indexed by monomial, with room to spare since the table keeps growing."""
    if by_monomial.size() < size:
        reserve_table(by_monomial, size + size // 8 + 16)
        by_monomial.resize(size + size // 8 + 16, blank)
    return 0


cdef int read_words(vector[uint32_t]& words, values) except -1:
    words.clear()
    for value in values:
        words.push_back(value)
    return 0


cdef extern from "Python.h":
    void PyObject_GC_UnTrack(PyObject*)


cdef inline tuple untracked(tuple numbers):
    """Spare the garbage collector a tuple that can be in no cycle. It would walk millions of them again and again."""
    if numbers:
        PyObject_GC_UnTrack(<PyObject*>numbers)
    return numbers
