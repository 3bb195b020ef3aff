// Sparse Gaussian elimination modulo a prime below 2^31, on the matrices at eight points at once.
#pragma once
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

constexpr int LANES = 8;

// The loader picks the clone that suits the processor.
#if defined(__x86_64__) && defined(__GLIBC__)
#define CLONED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define CLONED
#endif

struct Residues {
    uint32_t lane[LANES];
};

// Each lane stays in 0 <= sum < prime^2.
struct Sums {
    int64_t lane[LANES];
};

struct Entry {
    uint32_t column;
    Residues value;
};

// One summand of an entry: a coefficient times one of the values that vary with the point.
struct Term {
    uint32_t column, value, coefficient;
};

inline int64_t wrapped(int64_t difference, int64_t square) { return difference + (difference < 0 ? square : 0); }

CLONED static void subtract_terms(Sums *sums, const Term *term, const Term *end, const Residues *values, int64_t square) {
    for (; term < end; ++term) {
        int64_t *__restrict sum = sums[term->column].lane;
        const uint32_t *value = values[term->value].lane, coefficient = term->coefficient;
#pragma GCC unroll 1
        for (int lane = 0; lane < LANES; ++lane) sum[lane] = wrapped(sum[lane] - uint64_t(coefficient) * value[lane], square);
    }
}

CLONED static void subtract_multiple(Sums *sums, const Entry *entry, const Entry *end, Residues factor, int64_t square) {
    for (; entry < end; ++entry) {
        int64_t *__restrict sum = sums[entry->column].lane;
#pragma GCC unroll 1
        for (int lane = 0; lane < LANES; ++lane)
            sum[lane] = wrapped(sum[lane] - uint64_t(factor.lane[lane]) * entry->value.lane[lane], square);
    }
}

class LaneElimination {
   public:
    std::vector<Residues> values;
    // The lanes in which a pivot of the others has vanished, as bits.
    unsigned failed = 0;
    uint64_t work = 0;

    void prepare(uint32_t modulus, size_t width) {
        prime = modulus, square = int64_t(prime) * prime, reciprocal = UINT64_MAX / prime;
        sums.assign(width, Sums{});
        pivots.resize(width);
    }

    void add_term(uint32_t column, uint32_t value, uint32_t coefficient) {
        terms.push_back({column, value, coefficient ? prime - coefficient : 0});
    }

    // Forget all pivots, for other points.
    void restart() {
        failed = 0;
        entries.clear();
        std::fill(pivots.begin(), pivots.end(), Pivot{});
    }

    // Make a pivot of the row with these terms, and return its column: the width if the row reduces to zero.
    size_t insert(size_t start, size_t stop) {
        size_t column = next_free(load(start, stop));
        if (column < sums.size()) store(column);
        return column;
    }

    // Reduce a row in full, and write out the columns from `first` on. A lane fails if something is left before them.
    void reduce(size_t start, size_t stop, size_t first, Residues *remainder) {
        std::fill(remainder, remainder + (sums.size() - first), Residues{});
        for (size_t column = load(start, stop); (column = next_free(column)) < sums.size(); ++column) {
            if (column >= first)
                remainder[column - first] = leading;
            else
                failed |= support(leading);
        }
    }

   private:
    // A row that is 1 in its column, where it is not stored.
    struct Pivot {
        bool exists = false;
        size_t start = 0, stop = 0;
    };

    uint32_t prime = 2;
    int64_t square = 4;
    uint64_t reciprocal = 0;
    std::vector<Term> terms;
    std::vector<Sums> sums;  // the row in hand, and zero between rows
    std::vector<Pivot> pivots;
    std::vector<Entry> entries;
    Residues leading{};

    uint32_t residue(uint64_t value) const {
        uint64_t rest = value - uint64_t((__uint128_t(value) * reciprocal) >> 64) * prime;
        return rest >= prime ? rest - prime : rest;
    }

    static unsigned support(const Residues &residues) {
        unsigned bits = 0;
        for (int lane = 0; lane < LANES; ++lane) bits |= unsigned(residues.lane[lane] != 0) << lane;
        return bits;
    }

    // Move a column of the row in hand to `leading`, and tell whether it is nonzero.
    bool take(size_t column) {
        int64_t any = 0;
        for (int64_t sum : sums[column].lane) any |= sum;
        if (!any) return false;
        for (int lane = 0; lane < LANES; ++lane) leading.lane[lane] = residue(sums[column].lane[lane]);
        sums[column] = Sums{};
        return support(leading) & ~failed;
    }

    // Return the row's first column.
    size_t load(size_t start, size_t stop) {
        subtract_terms(sums.data(), terms.data() + start, terms.data() + stop, values.data(), square);
        size_t first = sums.size();
        for (size_t place = start; place < stop; ++place) first = std::min<size_t>(first, terms[place].column);
        work += stop - start + sums.size() - first;
        return first;
    }

    // Eliminate up to the next nonzero column that has no pivot, and take that.
    size_t next_free(size_t column) {
        for (; column < sums.size(); ++column) {
            if (!take(column)) continue;
            const Pivot &pivot = pivots[column];
            if (!pivot.exists) break;
            subtract_multiple(sums.data(), entries.data() + pivot.start, entries.data() + pivot.stop, leading, square);
            work += pivot.stop - pivot.start;
        }
        return column;
    }

    // By Fermat's theorem, so that the lanes go side by side.
    Residues inverse(Residues base) const {
        Residues power;
        std::fill(power.lane, power.lane + LANES, 1);
        for (uint32_t exponent = prime - 2; exponent; exponent >>= 1) {
            for (int lane = 0; lane < LANES; ++lane) {
                if (exponent & 1) power.lane[lane] = residue(uint64_t(power.lane[lane]) * base.lane[lane]);
                base.lane[lane] = residue(uint64_t(base.lane[lane]) * base.lane[lane]);
            }
        }
        return power;
    }

    void store(size_t column) {
        failed |= ~support(leading) & ((1u << LANES) - 1);
        const Residues scale = inverse(leading);
        const size_t start = entries.size();
        for (size_t later = column + 1; later < sums.size(); ++later) {
            if (!take(later)) continue;
            for (int lane = 0; lane < LANES; ++lane) leading.lane[lane] = residue(uint64_t(leading.lane[lane]) * scale.lane[lane]);
            entries.push_back({uint32_t(later), leading});
        }
        pivots[column] = {true, start, entries.size()};
        work += 100 + 4 * (entries.size() - start);
    }
};
