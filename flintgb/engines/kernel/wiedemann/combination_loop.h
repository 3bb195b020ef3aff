// combinations.h includes this file once for each instruction set, so it has no guard.
//
// A 64-bit word of a block holds an even lane and an odd one. Four products fit into 64 bits. Their sums are added up
// modulo 2^64, and their upper halves exactly, which together give the whole sum.

constexpr int PAIRS = sizeof(Sums) / sizeof(uint64_t), PARTS = WIDTH / 2 / PAIRS;

struct Totals {
    Sums wrapped[2][PARTS], upper[2][PARTS];  // by the parity of the lane
};

template <int TERMS>
WIEDEMANN_TARGET inline void add_terms(Totals &totals, const Residue *factors, const Block *blocks,
                                       const Place *places) {
    for (int part = 0; part < PARTS; ++part) {
        Sums sums[2] = {spread(0), spread(0)};
        for (int term = 0; term < TERMS; ++term) {
            const Sums pairs = load(blocks[places[term]].lane + 2 * PAIRS * part), factor = spread(factors[term]);
            sums[0] = plus(sums[0], product(pairs, factor));
            sums[1] = plus(sums[1], product(upper(pairs), factor));
        }
        for (int parity = 0; parity < 2; ++parity) {
            totals.wrapped[parity][part] = plus(totals.wrapped[parity][part], sums[parity]);
            totals.upper[parity][part] = plus(totals.upper[parity][part], upper(sums[parity]));
        }
    }
}

WIEDEMANN_TARGET inline void add_combination(Block &total, const Residue *factors, const Block *blocks,
                                             const Place *places, size_t count, Residue prime, double reciprocal) {
    Totals totals = {};
    size_t term = 0;
    for (; term + 4 <= count; term += 4) add_terms<4>(totals, factors + term, blocks, places + term);
    for (; term < count; ++term) add_terms<1>(totals, factors + term, blocks, places + term);
    uint64_t wrapped[WIDTH], high[WIDTH];
    Residue reduced[WIDTH];
    std::copy_n(reinterpret_cast<const char *>(totals.wrapped), sizeof wrapped, reinterpret_cast<char *>(wrapped));
    std::copy_n(reinterpret_cast<const char *>(totals.upper), sizeof high, reinterpret_cast<char *>(high));
    for (int place = 0; place < WIDTH; ++place) {
        const uint64_t low = wrapped[place] - (high[place] << 32);
        const double sum = double(int64_t(high[place])) * 0x1p32 + double(int64_t(low));
        // A quotient that is low by a half on purpose leaves a rest below twice the prime, which 32 bits hold.
        const Residue rest = Residue(wrapped[place]) - Residue(int64_t(sum * reciprocal - 0.5)) * prime;
        reduced[place] = std::min(rest, rest - prime);
    }
    for (int pair = 0; pair < WIDTH / 2; ++pair)
        for (int parity = 0; parity < 2; ++parity) {
            const Residue sum = total.lane[2 * pair + parity] + reduced[parity * WIDTH / 2 + pair];
            total.lane[2 * pair + parity] = std::min(sum, sum - prime);
        }
}
