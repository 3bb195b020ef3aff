// GF(p)[w]/(m) for a prime below 64, with many coordinates in a word. fields.h includes this once for each
// instruction set.
//
// Multiplying by a factor is additive in a coefficient's bits. So the bits are cut into windows, the factor's multiples
// for all values of a window are tabled once for a row, and a term costs one sum for each window.

// WIDTH is 0 where it is known only at run time.
template <bool BINARY, size_t WIDTH>
class PackedField final : public WideField {
    static constexpr size_t MOST = WIDTH ? WIDTH : PackedLayout::MOST_WORDS;

    struct Window {
        uint32_t word, shift, mask, table;  // `table` is the place of its first entry
    };
    // A bit that elements use, in rising order: 2^doublings * w^power.
    struct Bit {
        uint32_t word, shift, window, place, doublings;  // `place` is its bit in the window's value
    };

    PackedLayout layout;
    size_t degree;
    // Bytes of a slot stay below `bound`, a multiple of p of at most 128, and have room for `room` more summands.
    uint8_t prime, bound;
    size_t room;
    std::vector<Window> windows;
    std::vector<Bit> bits;
    std::vector<Coefficient> tails;  // w^degree times 1, 2, 4, ...

    size_t words() const { return WIDTH ? WIDTH : layout.words; }

    LANE_TARGET static Word below(Word value, uint8_t limit) {
        const Bytes bytes = Bytes(value), lowered = bytes - limit;
        return BINARY ? value : Word(bytes < lowered ? bytes : lowered);
    }

    LANE_TARGET static Word raw_sum(Word left, Word right) { return BINARY ? left ^ right : left + right; }
    LANE_TARGET Word plus(Word left, Word right) const { return below(raw_sum(left, right), prime); }

    LANE_TARGET void reduce(const Lanes *sums, Lanes *column) const {
        for (size_t j = 0; j < words(); ++j)
            for (int part = 0; part < WORD_PARTS; ++part) {
                Word value = at(sums + j, part);
                for (int shift = 7 - layout.used; !BINARY && shift >= 0; --shift) value = below(value, prime << shift);
                at(column + j, part) = value;
            }
    }

    LANE_TARGET void times_generator(Word *value) const {
        const size_t last = words() - 1, top = (degree - 1) % layout.per_word * layout.stride;
        const Word over = value[last] >> top;
        value[last] &= (1u << top) - 1;
        for (size_t j = words(); j--;) {
            value[j] <<= layout.stride;
            if (j) value[j] |= value[j - 1] >> ((layout.per_word - 1) * layout.stride);
        }
        for (int bit = 0; bit < (BINARY ? 1 : layout.used); ++bit)
            for (size_t j = 0; j < words(); ++j)
                value[j] = plus(value[j], -(over >> bit & 1) & tails[bit * words() + j]);
    }

    // Step from the factor's multiple by the bit before to its multiple by this one.
    LANE_TARGET void advance(Bit bit, Word *power, Word *multiple) const {
        if (!bit.doublings && (bit.word || bit.shift)) times_generator(power);
        for (size_t j = 0; j < words(); ++j) multiple[j] = bit.doublings ? plus(multiple[j], multiple[j]) : power[j];
    }

    LANE_TARGET static Word &at(Lanes *lanes, int part) { return reinterpret_cast<Word *>(lanes)[part]; }
    LANE_TARGET static Word at(const Lanes *lanes, int part) { return reinterpret_cast<const Word *>(lanes)[part]; }

    // Two coordinates modulo 3 move together. Any other window has at most six bits.
    static uint32_t value_of(uint32_t bits) { return BINARY ? bits : (bits | bits >> 6) & 63; }

    // Add the entries of some windows to CHUNK words of a column, which stay in registers meanwhile.
    template <size_t CHUNK>
    LANE_TARGET void add_entries(Lanes *__restrict column, const Coefficient *coefficient, const Lanes *factors,
                                 const Window *window, const Window *end) const {
        Word sum[CHUNK][WORD_PARTS];
        for (size_t j = 0; j < CHUNK; ++j)
            for (int part = 0; part < WORD_PARTS; ++part) sum[j][part] = at(column + j, part);
        for (; window != end; ++window) {
            const uint32_t value = value_of(coefficient[WIDTH == 1 ? 0 : window->word] >> window->shift & window->mask);
            const Lanes *entry = factors + (window->table + value) * words();
            for (size_t j = 0; j < CHUNK; ++j)
                for (int part = 0; part < WORD_PARTS; ++part) sum[j][part] = raw_sum(sum[j][part], at(entry + j, part));
        }
        for (size_t j = 0; j < CHUNK; ++j)
            for (int part = 0; part < WORD_PARTS; ++part) at(column + j, part) = below(sum[j][part], bound);
    }

    // At most `room` windows.
    LANE_TARGET void accumulate(Lanes *column, const Coefficient *coefficient, const Lanes *factors,
                                const Window *first, const Window *end) const {
        if constexpr (WIDTH) return add_entries<WIDTH>(column, coefficient, factors, first, end);
        size_t j = 0;
        for (; j + 4 <= words(); j += 4) add_entries<4>(column + j, coefficient, factors + j, first, end);
        for (; j < words(); ++j) add_entries<1>(column + j, coefficient, factors + j, first, end);
    }

    // Returns the number of entries in all tables.
    size_t make_windows() {
        uint32_t entries = 0;
        for (uint32_t power = 0; power < degree; ++power) {
            const uint32_t word = power / layout.per_word, shift = power % layout.per_word * layout.stride;
            if (power % layout.per_window == 0) windows.push_back({word, shift, 0, entries});
            Window &window = windows.back();
            for (uint32_t bit = 0; bit < uint32_t(layout.used); ++bit) {
                const uint32_t own = 1 << (shift + bit - window.shift);
                window.mask |= own, entries = window.table + 2 * value_of(own);
                bits.push_back({word, shift + bit, uint32_t(windows.size() - 1), value_of(own), bit});
            }
        }
        return entries;
    }

   public:
    PackedField(const FieldDefinition &field, PackedLayout given)
        : layout(given), degree(field.degree()), prime(field.prime[0]), bound(128 / prime * prime),
          room(BINARY ? degree : bound / (prime - 1)) {
        width = slot_width = words(), factor_width = make_windows() * width, cost = 1 + windows.size() * width / 4;
        tails.resize(layout.used * width);
        unpack(field.tail.data(), tails.data());
        for (size_t start = width; start < tails.size(); start += width)
            add(&tails[start], &tails[start - width]), add(&tails[start], &tails[start - width]);
        one.resize(width), one[0] = 1;
        inwards = outwards = one;
    }

    void unpack(const Limb *coordinates, Coefficient *element) const override {
        std::fill_n(element, words(), 0);
        for (size_t word = 0, place = 0; word < words(); ++word)
            for (size_t slot = 0; slot < layout.per_word && place < degree; ++slot)
                element[word] |= coordinates[place++] << slot * layout.stride;
    }

    void pack(const Coefficient *element, Limb *coordinates) const override {
        for (size_t word = 0, place = 0; word < words(); ++word)
            for (size_t slot = 0; slot < layout.per_word && place < degree; ++slot)
                coordinates[place++] = element[word] >> slot * layout.stride & ((1u << layout.used) - 1);
    }

    LANE_TARGET void add(Coefficient *sum, const Coefficient *summand) const override {
        for (size_t j = 0; j < words(); ++j) sum[j] = plus(Word{} + sum[j], Word{} + summand[j])[0];
    }

    LANE_TARGET void multiply(const Lanes *left, const Lanes *right, LaneMask lanes, Lanes *result) override {
        for (int part = 0; part < WORD_PARTS && lanes >> (part * WORDS); ++part) {
            Word power[MOST], multiple[MOST], sum[MOST];
            for (size_t j = 0; j < words(); ++j) power[j] = multiple[j] = at(left + j, part), sum[j] = Word{};
            for (const Bit bit : bits) {
                advance(bit, power, multiple);
                const Word chosen = -(at(right + bit.word, part) >> bit.shift & 1);
                for (size_t j = 0; j < words(); ++j) sum[j] = plus(sum[j], multiple[j] & chosen);
            }
            for (size_t j = 0; j < words(); ++j) at(result + j, part) = sum[j];
        }
    }

    // A table's entry 0 is never written, and stays zero.
    LANE_TARGET void cancelling_factors(const Lanes *column, LaneMask lanes, Lanes *factors) override {
        for (int part = 0; part < WORD_PARTS; ++part) {
            Word power[MOST], multiple[MOST];
            for (size_t j = 0; j < words(); ++j) {
                const Word value = at(column + j, part) & chosen_words(lanes >> (part * WORDS));
                power[j] = multiple[j] = BINARY ? value : below(Word(prime - Bytes(value)), prime);
            }
            for (const Bit bit : bits) {
                advance(bit, power, multiple);
                Lanes *entry = factors + windows[bit.window].table * words();
                for (const Lanes *end = entry + bit.place * words(); entry != end; entry += words())
                    for (size_t j = 0; j < words(); ++j)
                        at(entry + bit.place * words() + j, part) = plus(at(entry + j, part), multiple[j]);
            }
        }
    }

    LANE_TARGET void add_row(Frontier &frontier, const Monomial *monomials, const Coefficient *coefficients,
                             size_t length, const Lanes *factors, LaneMask) override {
        Frontier local = frontier;
        for (size_t start = 0; start < windows.size(); start += room) {
            const Window *first = &windows[start], *end = first + std::min(room, windows.size() - start);
            for (size_t term = 0; term < length; ++term) {
                Lanes *column = local.columns + slot_for(local, monomials[term]) * words();
                accumulate(column, coefficients + term * words(), factors, first, end);
            }
        }
        frontier = local;
    }

    LANE_TARGET LaneMask add_to_column(Lanes *column, const Coefficient *coefficient, const Lanes *factors,
                                       LaneMask) override {
        for (size_t start = 0; start < windows.size(); start += room) {
            const Window *first = &windows[start];
            accumulate(column, coefficient, factors, first, first + std::min(room, windows.size() - start));
        }
        reduce(column, column);
        return nonzero_lanes(column, words());
    }

    LANE_TARGET LaneMask take_column(Lanes *slot, Lanes *column) override {
        reduce(slot, column), std::fill_n(slot, words(), Lanes{});
        return nonzero_lanes(column, words());
    }

    LANE_TARGET void put_column(Lanes *slot, const Lanes *column) override { std::copy_n(column, words(), slot); }
};
