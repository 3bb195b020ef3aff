// The wide fields on one instruction set. fields.h includes this file once for each, so it has no guard.

constexpr int WORDS = sizeof(Word) / sizeof(uint32_t), WORD_PARTS = LANES / WORDS;
constexpr int LONGS = sizeof(Long) / sizeof(uint64_t), LONG_PARTS = LANES / LONGS;

// All ones in the lanes whose bits are set.
LANE_TARGET inline Word chosen_words(LaneMask lanes) {
    Word places;
    for (int lane = 0; lane < WORDS; ++lane) places[lane] = lane;
    return -((Word{} + lanes) >> places & 1);
}

LANE_TARGET inline Long chosen_longs(LaneMask lanes) {
    Long places;
    for (int lane = 0; lane < LONGS; ++lane) places[lane] = lane;
    return -((Long{} + lanes) >> places & 1);
}

// For `product`, which reads only the lower half of each lane.
LANE_TARGET inline Long spread_long(uint32_t value) { return Long(Word{} + value); }

LANE_TARGET inline LaneMask nonzero_lanes(const Lanes *column, size_t words) {
    LaneMask lanes = 0;
    for (int part = 0; part < WORD_PARTS; ++part) {
        Word bits{};
        for (size_t j = 0; j < words; ++j) bits |= reinterpret_cast<const Word *>(column + j)[part];
        lanes |= nonzero_words(bits) << (part * WORDS);
    }
    return lanes;
}

#include "arithmetic/digit_field.h"
#include "arithmetic/packed_field.h"

// The commonest sizes have their loops unrolled.
template <bool BINARY>
inline WideField *make_packed_field(const FieldDefinition &field) {
    const PackedLayout layout(field);
    if constexpr (LONGS > 2) {
        if (layout.words == 1) return new PackedField<BINARY, 1>(field, layout);
        if (layout.words == 2) return new PackedField<BINARY, 2>(field, layout);
        if (layout.words == 3 + BINARY) return new PackedField<BINARY, 3 + BINARY>(field, layout);
    }
    return new PackedField<BINARY, 0>(field, layout);
}

// Returns NULL for a field that is too large.
inline WideField *make_field(const FieldDefinition &field) {
    if (field.prime[0] == 2 && !PackedLayout::suits(field)) return nullptr;
    if (PackedLayout::suits(field))
        return field.prime[0] == 2 ? make_packed_field<true>(field) : make_packed_field<false>(field);
    const DigitLayout layout(field);
    if (layout.digits * field.degree() > DigitLayout::MOST_WORDS) return nullptr;
    if constexpr (LONGS > 2) {
        if (field.degree() == 2 && layout.digits == 1) return new DigitField<1, 2>(field, layout);
        if (field.degree() > 1) return new DigitField<0, 0>(field, layout);
        if (layout.digits == 2) return new DigitField<2, 1>(field, layout);
        if (layout.digits == 3) return new DigitField<3, 1>(field, layout);
        if (layout.digits == 5) return new DigitField<5, 1>(field, layout);
        if (layout.digits == 10) return new DigitField<10, 1>(field, layout);
    }
    return new DigitField<0, 0>(field, layout);
}
