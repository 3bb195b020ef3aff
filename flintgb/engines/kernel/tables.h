// What the kernel asks of the memory system and the compiler. Each has a plain fallback.
#pragma once
#include <Python.h>

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <exception>
#include <vector>

#include "roles.h"

#ifdef __linux__
#include <sys/mman.h>
#endif

// Large tables are read at random, and with small pages most reads would also miss the address cache.
inline void prefer_large_pages(void *start, size_t bytes) {
#ifdef MADV_HUGEPAGE
    // The advice covers whole small pages, for a mapping that it cuts in two cannot be moved.
    constexpr uintptr_t SMALL = 4096, LARGE = uintptr_t(1) << 21;
    const uintptr_t first = uintptr_t(start) & ~(SMALL - 1);
    if (bytes >= 2 * LARGE) madvise(reinterpret_cast<void *>(first), uintptr_t(start) + bytes - first, MADV_HUGEPAGE);
#endif
}

template <class Record>
inline void reserve_table(std::vector<Record> &table, size_t size) {
    if (size <= table.capacity()) return;
    std::vector<Record> larger;
    larger.reserve(std::max(size, 2 * table.capacity()));
    prefer_large_pages(larger.data(), larger.capacity() * sizeof(Record));
    larger.assign(table.begin(), table.end());
    table.swap(larger);
}

// Lengthen an array that is indexed by monomial, with room to spare since the monomials keep growing in number.
template <class Record>
inline void cover(std::vector<Record> &table, size_t size, Cell blank) {
    if (table.size() >= size) return;
    reserve_table(table, size + size / 8 + 16);
    table.resize(size + size / 8 + 16, blank);
}

// A thread's first exception allocates its record of exceptions, and glibc ends the process if that fails. So each
// thread asks for the record before it can run out of memory.
inline void prepare_to_throw() { [[maybe_unused]] volatile int in_flight = std::uncaught_exceptions(); }

inline void prefetch(const void *address) {
#ifdef __GNUC__
    __builtin_prefetch(address);
#endif
}

inline unsigned lowest_bit(uint64_t bits) {
#ifdef __GNUC__
    return __builtin_ctzll(bits);
#else
    unsigned place = 0;
    while (!(bits >> place & 1)) ++place;
    return place;
#endif
}

inline unsigned highest_bit(uint64_t bits) {
#ifdef __GNUC__
    return 63 - __builtin_clzll(bits);
#else
    unsigned place = 63;
    while (!(bits >> place & 1)) --place;
    return place;
#endif
}

template <class Record>
PyObject *to_bytes(std::vector<Record> &records) {
    return PyBytes_FromStringAndSize(reinterpret_cast<const char *>(records.data()), records.size() * sizeof(Record));
}

template <class Record>
void from_bytes(std::vector<Record> &records, PyObject *data) {
    records.resize(PyBytes_GET_SIZE(data) / sizeof(Record));
    if (!records.empty()) std::memcpy(records.data(), PyBytes_AS_STRING(data), records.size() * sizeof(Record));
}
