# Residues modulo a prime below 2^31, one at a time and in vector lanes.

cdef extern from "arithmetic/lanes.h" nogil:
    enum:
        LANES
        MOST_LANES

    cdef cppclass Lanes:
        Coefficient value[16]

    cdef cppclass Modulus:
        Coefficient prime

    cdef cppclass Frontier:
        Lanes* columns
        Slot* slot_of
        Slot* free_slots
        size_t free_count
        Monomial* reached
        size_t reached_count

    cdef cppclass LaneOperations:
        const char* name

    Modulus make_modulus(Coefficient prime)
    Coefficient residue(uint64_t value, const Modulus& modulus)
    LaneOperations lane_operations(int bits)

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


cdef inline Coefficient times(Coefficient left, Coefficient right, const Modulus& modulus) noexcept nogil:
    return residue(<uint64_t>left * right, modulus)


cdef Coefficient power(Coefficient base, Count exponent, const Modulus& modulus) noexcept nogil:
    cdef Coefficient result = 1
    while exponent:
        if exponent & 1:
            result = times(result, base, modulus)
        base = times(base, base, modulus)
        exponent >>= 1
    return result


cdef inline Coefficient inverse(Coefficient value, const Modulus& modulus) noexcept nogil:
    return 1 if value == 1 else power(value, modulus.prime - 2, modulus)
