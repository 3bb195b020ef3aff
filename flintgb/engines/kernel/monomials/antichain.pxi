# The minimal generators of a monomial ideal, kept as plain words: most candidates are not worth interning.
# A member is a record of `words` words, followed by one word for its owner to use.

cdef inline size_t find_divisor(vector[uint64_t]& members, const uint64_t* monomial, size_t words) noexcept nogil:
    """The start of the first record that divides the monomial, or the size of `members`."""
    cdef size_t start = 0
    while start < members.size() and not words_divide(members.data() + start, monomial, words):
        start += words + 1
    return start


cdef inline void promote(vector[uint64_t]& members, size_t start, size_t words) noexcept nogil:
    """Move a record halfway to the front. A few members divide most of what is looked for."""
    cdef size_t other = start // (2 * words + 2) * (words + 1), word
    for word in range(words + 1):
        members[start + word], members[other + word] = members[other + word], members[start + word]


cdef int add_member(vector[uint64_t]& members, const uint64_t* monomial, size_t words, uint64_t label) except -1 nogil:
    """Add a monomial that no member divides, and return how many of its multiples that removes."""
    cdef size_t start = 0, kept = 0, word, size = members.size()
    while start < size:
        if not words_divide(monomial, members.data() + start, words):
            for word in range(words + 1):
                members[kept + word] = members[start + word]
            kept += words + 1
        start += words + 1
    members.resize(kept + words + 1)
    memcpy(members.data() + kept, monomial, words * sizeof(uint64_t))
    members[kept + words] = label
    return (size - kept) // (words + 1)


# Of the cofactors lcm(main, other) / main, most are multiples of one that is a single variable. A set of such
# variables is kept as guard bits, which disposes of these without a search.

cdef inline bint exceeds_in(
    const uint64_t* other, const uint64_t* main, const uint64_t* variables, size_t words
) noexcept nogil:
    cdef size_t word
    cdef uint64_t found = 0
    for word in range(words):
        found |= ~((main[word] | GUARDS) - other[word]) & variables[word]
    return found != 0


cdef inline bint add_variable(uint64_t* variables, const uint64_t* monomial, size_t words) noexcept nogil:
    """If the monomial is a variable, add it to the set and return True."""
    cdef size_t word, last = 0, nonzero = 0
    for word in range(words):
        nonzero += monomial[word] != 0
        last = word if monomial[word] else last
    if nonzero != 1 or monomial[last] & (monomial[last] - 1) or not monomial[last] << 15 & GUARDS:
        return False
    variables[last] |= monomial[last] << 15
    return True
