// The columns that a block of rows has reached, and the way from a row's terms to them.
#pragma once
#include "tables.h"

constexpr int LANES = 16;
// A block over a small prime may have two lines of lanes, which halves the cost of finding its columns and reducers.
constexpr int MOST_LANES = 2 * LANES;

// A number for each of sixteen rows: a cache line.
struct alignas(64) Lanes {
    Coefficient value[LANES];
};

// Slot 0 means none, and a free slot holds zeros.
struct Frontier {
    Lanes *columns;
    Slot *slot_of;  // by monomial
    Slot *free_slots;
    size_t free_count;
    Monomial *reached;  // the monomials that were given a slot
    size_t reached_count;
};

struct RowTerms {
    const Monomial *monomials;
    const Coefficient *coefficients;
    size_t width, length;  // the words of a coefficient, and the terms
};

// Some terms of a row, whose slots have been found.
struct Stretch {
    Lanes *columns;
    size_t slot_width;
    const Slot *slots;
    const Coefficient *coefficients;
    size_t coefficient_width, length;
};

// Call add(slots, start, length) on the row's terms, a few dozen at a time. There must be a free slot for each term.
//
// A front seldom fits the nearest caches. Finding the slots first, and fetching the lines that will be used, lets the
// misses overlap, and leaves no branch that the processor would have to guess.
template <class Lines, class Add>
inline void for_each_stretch(Frontier &frontier, const RowTerms row, size_t slot_width, size_t first_line, Lines lines,
                             Add add) {
    constexpr size_t STRETCH = 64;
    const Monomial *const monomials = row.monomials;
    const size_t length = row.length;
    Slot slots[STRETCH];
    Index unplaced[STRETCH];
    Slot *const slot_of = frontier.slot_of;
    const Lanes *const columns = frontier.columns + first_line;
    for (size_t start = 0; start < length; start += STRETCH) {
        const size_t count = std::min(STRETCH, length - start);
        for (size_t ahead = start ? start + STRETCH : 0; ahead < std::min(length, start + 2 * STRETCH);
             ahead += LANES) {
            prefetch(monomials + ahead);
            for (size_t word = 0; word < row.width; ++word)
                prefetch(row.coefficients + ahead * row.width + word * LANES);
        }
        size_t missing = 0;
        for (size_t term = 0; term < count; ++term) {
            const Slot slot = slots[term] = slot_of[monomials[start + term]];
            for (size_t line = 0; line < lines; ++line) prefetch(columns + slot * slot_width + line);
            unplaced[missing] = Index(term);
            missing += !slot;
        }
        for (size_t place = 0; place < missing; ++place) {
            const Monomial monomial = monomials[start + unplaced[place]];
            // A row of syzygies may hold a column twice, and both terms must meet in one slot.
            if (!slot_of[monomial]) {
                frontier.reached[frontier.reached_count++] = monomial;
                slot_of[monomial] = frontier.free_slots[--frontier.free_count];
            }
            slots[unplaced[place]] = slot_of[monomial];
        }
        add(slots, start, count);
    }
}
