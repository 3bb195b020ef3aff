// GF(p)[w]/(m) for a prime below 256, with many coordinates in a word. fields.h includes this once for each
// instruction set.
//
// Multiplying by a factor is additive in a coefficient's bits. So the bits are cut into windows, the factor's multiples
// for all values of a window are tabled once for a row, and a term costs one sum for each window.

// WIDTH is 0 where it is known only at run time.
template <bool BINARY, size_t WIDTH>
class PackedField final : public WideField {
    static constexpr size_t MOST = WIDTH ? WIDTH : PackedLayout::MOST_WORDS;
    // Five bits hold two coordinates modulo 3, or one modulo 7.
    static constexpr int WINDOW_BITS = BINARY ? 4 : 5;

    struct Window {
        uint32_t word, shift, mask, table;  // `table` is the place of its first entry
    };
    // A bit that elements use, in rising order: 2^doublings * w^power.
    struct Bit {
        uint32_t word, shift, window, doublings;
    };

    PackedLayout layout;
    size_t degree;
    uint32_t primes = 0, spares = 0, biases = 0, filled = 0;  // in every coordinate of a word
    std::vector<Window> windows;
    std::vector<Bit> bits;
    std::vector<Coefficient> tails;  // w^degree times 1, 2, 4, ...

    size_t words() const { return WIDTH ? WIDTH : layout.words; }

    template <class Value>
    LANE_TARGET Value plus(Value left, Value right) const {
        if (BINARY) return left ^ right;
        const Value sum = left + right, over = (sum + biases) & spares;
        return sum - ((over - (over >> layout.used)) & primes);
    }

    LANE_TARGET void times_generator(Word *value) const {
        const size_t last = words() - 1, top = (degree - 1) % layout.per_word * layout.stride;
        const Word over = value[last] >> top;
        value[last] &= (1u << top) - 1;
        for (size_t j = words(); j--;) {
            value[j] = (value[j] << layout.stride) & filled;
            if (j) value[j] |= value[j - 1] >> ((layout.per_word - 1) * layout.stride);
        }
        for (int bit = 0; bit < (BINARY ? 1 : layout.used); ++bit)
            for (size_t j = 0; j < words(); ++j) value[j] = plus(value[j], -(over >> bit & 1) & tails[bit * words() + j]);
    }

    // Step from the factor's multiple by the bit before to its multiple by this one.
    LANE_TARGET void advance(Bit bit, Word *power, Word *multiple) const {
        if (!bit.doublings && (bit.word || bit.shift)) times_generator(power);
        for (size_t j = 0; j < words(); ++j) multiple[j] = bit.doublings ? plus(multiple[j], multiple[j]) : power[j];
    }

    LANE_TARGET static Word &at(Lanes *lanes, int part) { return reinterpret_cast<Word *>(lanes)[part]; }
    LANE_TARGET static Word at(const Lanes *lanes, int part) { return reinterpret_cast<const Word *>(lanes)[part]; }

    LANE_TARGET void accumulate(Lanes *__restrict column, const Coefficient *coefficient, const Lanes *factors,
                                const Window *window, const Window *end) const {
        Word sum[MOST][WORD_PARTS];
        for (size_t j = 0; j < words(); ++j)
            for (int part = 0; part < WORD_PARTS; ++part) sum[j][part] = at(column + j, part);
        for (; window != end; ++window) {
            const uint32_t value = coefficient[WIDTH == 1 ? 0 : window->word] >> window->shift & window->mask;
            const Lanes *entry = factors + (window->table + value) * words();
            for (size_t j = 0; j < words(); ++j)
                for (int part = 0; part < WORD_PARTS; ++part) sum[j][part] = plus(sum[j][part], at(entry + j, part));
        }
        for (size_t j = 0; j < words(); ++j)
            for (int part = 0; part < WORD_PARTS; ++part) at(column + j, part) = sum[j][part];
    }

    void add_bit(Bit bit) {
        if (windows.empty() || windows.back().word != bit.word || bit.shift >= windows.back().shift + WINDOW_BITS)
            windows.push_back({bit.word, bit.shift, 0, uint32_t(windows.size()) << WINDOW_BITS});
        windows.back().mask |= 1 << (bit.shift - windows.back().shift);
        bit.window = windows.size() - 1;
        bits.push_back(bit);
    }

   public:
    PackedField(const FieldDefinition &field, PackedLayout given) : layout(given), degree(field.degree()) {
        for (size_t place = 0, shift = 0; place < layout.per_word; ++place, shift += layout.stride) {
            primes |= field.prime[0] << shift, spares |= 1u << layout.used << shift;
            biases |= ((1u << layout.used) - field.prime[0]) << shift, filled |= ((1u << layout.stride) - 1) << shift;
        }
        for (uint32_t power = 0; power < degree; ++power)
            for (uint32_t bit = 0; bit < uint32_t(layout.used); ++bit)
                add_bit({uint32_t(power / layout.per_word), uint32_t(power % layout.per_word * layout.stride + bit), 0, bit});
        width = slot_width = words(), factor_width = (windows.size() << WINDOW_BITS) * width;
        cost = 1 + windows.size() * width / (BINARY ? 4 : 1);
        tails.resize(layout.used * width);
        unpack(field.tail.data(), tails.data());
        for (size_t j = width; j < tails.size(); ++j) tails[j] = tails[j - width], add_word(tails[j], tails[j]);
        one.resize(width), one[0] = 1;
        inwards = outwards = one;
    }

    LANE_TARGET void add_word(Coefficient &sum, Coefficient summand) const { sum = plus(sum, summand); }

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
        for (size_t j = 0; j < words(); ++j) add_word(sum[j], summand[j]);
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
                power[j] = multiple[j] = BINARY ? value : plus(primes - value, Word{});
            }
            for (const Bit bit : bits) {
                advance(bit, power, multiple);
                const Window window = windows[bit.window];
                const uint32_t own = 1 << (bit.shift - window.shift), lower = window.mask & (own - 1);
                for (uint32_t value = lower;; value = (value - 1) & lower) {
                    Lanes *entry = factors + (window.table + value) * words();
                    for (size_t j = 0; j < words(); ++j)
                        at(entry + own * words() + j, part) = plus<Word>(at(entry + j, part), multiple[j]);
                    if (!value) break;
                }
            }
        }
    }

    LANE_TARGET void add_row(Frontier &frontier, const Monomial *monomials, const Coefficient *coefficients,
                             size_t length, const Lanes *factors, LaneMask) override {
        Frontier local = frontier;
        const Window *first = windows.data(), *end = first + windows.size();
        for (size_t term = 0; term < length; ++term) {
            Lanes *column = local.columns + slot_for(local, monomials[term]) * words();
            accumulate(column, coefficients + term * words(), factors, first, end);
        }
        frontier = local;
    }

    LANE_TARGET LaneMask add_to_column(Lanes *column, const Coefficient *coefficient, const Lanes *factors,
                                       LaneMask) override {
        accumulate(column, coefficient, factors, windows.data(), windows.data() + windows.size());
        return nonzero_lanes(column, words());
    }

    LANE_TARGET LaneMask take_column(Lanes *slot, Lanes *column) override {
        for (size_t j = 0; j < words(); ++j) column[j] = slot[j], slot[j] = Lanes{};
        return nonzero_lanes(column, words());
    }

    LANE_TARGET void put_column(Lanes *slot, const Lanes *column) override { std::copy_n(column, words(), slot); }
};
