# Arrays, and the ways out to Python.

cdef extern from "tables.h":
    void reserve_table[Record](vector[Record]& table, size_t size) except + nogil
    void cover[Record](vector[Record]& table, size_t size, Cell blank) except + nogil
    void prepare_to_throw() noexcept nogil
    void prefetch(const void* address) noexcept nogil
    unsigned lowest_bit(uint64_t bits) noexcept nogil
    unsigned highest_bit(uint64_t bits) noexcept nogil
    bytes to_bytes[Record](vector[Record]& records)
    void from_bytes[Record](vector[Record]& records, bytes data) except +


cdef int exceed(const char* what) except -1 nogil:
    with gil:
        raise CapacityError(what.decode())


cdef bytes as_cells(values):
    return array("I", values).tobytes()


cdef extern from "Python.h":
    bint PyObject_IS_GC(PyObject*)
    void PyObject_GC_UnTrack(PyObject*)
    object integer_from_bytes "_PyLong_FromByteArray"(const unsigned char*, size_t, int little_endian, int is_signed)


cdef inline tuple untracked(tuple numbers):
    """Spare the garbage collector a tuple that can be in no cycle. It would walk millions of them again and again."""
    if numbers:
        PyObject_GC_UnTrack(<PyObject*>numbers)
    return numbers
