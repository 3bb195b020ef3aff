// The matrix of multiplication by an element t of a finite quotient, and the linear functionals that it moves.
//
// Row b holds t times the standard monomial b. Further rows, the probes, hold any vectors w. One step takes a
// functional f to f(t * .), and gives its values at the probes. So the steps yield the sequences f(t^i * w).
#pragma once
#include <random>
#include <system_error>
#include <thread>
#include <vector>

#include "combinations.h"

namespace wiedemann {

struct SparseRow {
    std::vector<Place> columns;
    std::vector<Residue> values;
};

struct Matrix {
    Arithmetic arithmetic;
    size_t size = 0;
    std::vector<SparseRow> rows;

    void reset(Residue prime, int bits, size_t columns, size_t probes) {
        arithmetic = Arithmetic(prime, bits);
        size = columns;
        rows.assign(size + probes, SparseRow());
    }

    void set_row(size_t number, const Place *columns, const Residue *values, size_t length, bool is_negated) {
        SparseRow &row = rows[number];
        row.columns.assign(columns, columns + length);
        row.values.assign(values, values + length);
        if (is_negated)
            for (Residue &value : row.values) value = arithmetic.negative(value);
    }

    size_t entries() const {
        size_t count = 0;
        for (const SparseRow &row : rows) count += row.values.size();
        return count;
    }

    // Replace a vector by t times it, plus a multiple of a probe. `sums` is scratch space.
    void horner_step(std::vector<Residue> &vector, Residue factor, size_t probe, std::vector<uint64_t> &sums) const {
        const uint64_t square = uint64_t(arithmetic.prime) * arithmetic.prime;
        sums.assign(size, 0);
        for (size_t number = 0; number <= size; ++number) {
            const SparseRow &row = rows[number < size ? number : size + probe];
            const uint64_t multiplier = number < size ? vector[number] : factor;
            for (size_t term = 0; multiplier && term < row.values.size(); ++term) {
                const uint64_t sum = sums[row.columns[term]] + multiplier * row.values[term];
                sums[row.columns[term]] = std::min(sum, sum - square);
            }
        }
        for (size_t place = 0; place < size; ++place) vector[place] = Residue(sums[place] % arithmetic.prime);
    }
};

// One functional. The long rows stand in dense panels, a row in each lane. This wins while the panels fit the cache.
class Functional {
  public:
    static bool is_long(const SparseRow &row, size_t size) { return 32 * row.values.size() > size + 32; }

    static size_t panel_entries(const Matrix &matrix) {
        size_t count = 0;
        for (const SparseRow &row : matrix.rows) count += is_long(row, matrix.size);
        return count * matrix.size;
    }

    void start(const Matrix &given, uint64_t seed) {
        std::mt19937_64 random(seed);
        matrix = &given;
        for (size_t number = 0; number < given.rows.size(); ++number)
            (is_long(given.rows[number], given.size) ? long_rows : short_rows).push_back(Place(number));
        panels.assign((long_rows.size() + WIDTH - 1) / WIDTH * given.size, Block{});
        for (size_t index = 0; index < long_rows.size(); ++index) {
            const SparseRow &row = given.rows[long_rows[index]];
            for (size_t term = 0; term < row.values.size(); ++term)
                panels[index / WIDTH * given.size + row.columns[term]].lane[index % WIDTH] = row.values[term];
        }
        for (size_t place = 0; place < given.rows.size(); ++place) {
            places.push_back(Place(place));
            values.push_back(Residue(random() % given.arithmetic.prime));
        }
        following = values;
    }

    void step() noexcept {
        const Arithmetic &arithmetic = matrix->arithmetic;
        for (size_t first = 0; first < long_rows.size(); first += WIDTH) {
            Block total{};
            arithmetic.add_combination(total, values.data(), &panels[first / WIDTH * matrix->size], places.data(),
                                       matrix->size);
            for (size_t index = first; index < std::min(first + WIDTH, long_rows.size()); ++index)
                following[long_rows[index]] = total.lane[index - first];
        }
        for (Place number : short_rows) following[number] = value_at(matrix->rows[number]);
        values.swap(following);
    }

    // The value at a probe before the last step.
    Residue probed(size_t probe) const { return values[matrix->size + probe]; }

  private:
    const Matrix *matrix = nullptr;
    std::vector<Place> long_rows, short_rows, places;
    std::vector<Block> panels;
    std::vector<Residue> values, following;

    Residue value_at(const SparseRow &row) const {
        if (row.values.size() == 1 && row.values[0] == 1) return values[row.columns[0]];
        const uint64_t square = uint64_t(matrix->arithmetic.prime) * matrix->arithmetic.prime;
        uint64_t sum = 0;
        for (size_t term = 0; term < row.values.size(); ++term) {
            sum += uint64_t(row.values[term]) * values[row.columns[term]];
            sum = std::min(sum, sum - square);
        }
        return Residue(sum % matrix->arithmetic.prime);
    }
};

// Sixteen functionals, one in each lane. They are also taken at sixteen random vectors, the projections.
class Functionals {
  public:
    void start(const Matrix &given, uint64_t seed, size_t thread_count) {
        std::mt19937_64 random(seed);
        matrix = &given;
        threads = std::max(size_t(1), std::min(thread_count, given.entries() / ENTRIES_OF_A_THREAD));
        values.resize(given.rows.size());
        for (Block &block : values)
            for (Residue &value : block.lane) value = Residue(random() % given.arithmetic.prime);
        following = values;
        for (SparseRow &row : projections)
            for (size_t place = 0; place < given.size; ++place) {
                row.columns.push_back(Place(place));
                row.values.push_back(Residue(random() % given.arithmetic.prime));
            }
    }

    Block projected(size_t projection) const { return value_at(projections[projection]); }

    void step() {
        std::vector<std::thread> helpers;
        helpers.reserve(threads);
        for (size_t share = 1; share < threads; ++share) {
            try {
                helpers.emplace_back([this, share] { step_share(share); });
            } catch (const std::exception &) {
                step_share(share);
            }
        }
        step_share(0);
        for (std::thread &helper : helpers) helper.join();
        values.swap(following);
    }

    // The values at a probe before the last step.
    const Block &probed(size_t probe) const { return values[matrix->size + probe]; }

  private:
    // About half a millisecond, which repays starting a thread.
    static constexpr size_t ENTRIES_OF_A_THREAD = size_t(1) << 20;
    const Matrix *matrix = nullptr;
    size_t threads = 1;
    std::vector<Block> values, following;
    SparseRow projections[WIDTH];

    Block value_at(const SparseRow &row) const {
        if (row.values.size() == 1 && row.values[0] == 1) return values[row.columns[0]];
        Block total{};
        matrix->arithmetic.add_combination(total, row.values.data(), values.data(), row.columns.data(),
                                           row.values.size());
        return total;
    }

    void step_share(size_t share) noexcept {
        for (size_t number = share; number < matrix->rows.size(); number += threads)
            following[number] = value_at(matrix->rows[number]);
    }
};

}  // namespace wiedemann
