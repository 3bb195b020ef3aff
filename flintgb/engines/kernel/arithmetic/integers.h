// FLINT's integers. python-flint ships no headers, so exact_division.py finds these functions in the loaded library.
#pragma once
#include <cstddef>
#include <cstdint>

// An fmpz: a value below 2^62 in size stands for itself, and any other word owns a long number. 0 owns nothing.
using Integer = int64_t;

struct IntegerFunctions {
    using Binary = void (*)(Integer *, const Integer *, const Integer *);
    Binary addmul, mul, gcd, lcm, divexact;
    int (*divides)(Integer *, const Integer *, const Integer *);
    void (*neg)(Integer *, const Integer *);
    void (*set_signed_ui_array)(Integer *, const uint64_t *, int64_t);
    void (*get_signed_ui_array)(uint64_t *, int64_t, const Integer *);
    int64_t (*size)(const Integer *);
    void (*clear)(Integer *);
};

inline IntegerFunctions fmpz;

inline bool is_small(Integer value) { return value >> 62 != 1; }
inline bool fits_small(int64_t value) { return value > -(int64_t(1) << 62) && value < int64_t(1) << 62; }
inline size_t words_of(const Integer &value) { return is_small(value) ? 1 : fmpz.size(&value); }

inline void set_zero(Integer &value) {
    if (!is_small(value)) fmpz.clear(&value);
    value = 0;
}

inline void add_product(Integer &sum, const Integer &left, const Integer &right) {
#ifdef __GNUC__
    int64_t result;
    if (is_small(sum) && is_small(left) && is_small(right) && !__builtin_mul_overflow(left, right, &result) &&
        !__builtin_add_overflow(result, sum, &result) && fits_small(result)) {
        sum = result;
        return;
    }
#endif
    fmpz.addmul(&sum, &left, &right);
}
