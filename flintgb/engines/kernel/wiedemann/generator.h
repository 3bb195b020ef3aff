// The least linear recurrence of a sequence of 16 by 16 matrices, by Coppersmith's form of Berlekamp and Massey.
//
// With S for the series of the sequence, a row is a vector f of polynomials and a bound d. The residual f * S has no
// terms from degree d up to the present order. Each step raises the order: rows whose next terms are independent are
// multiplied by the variable, and the others are cleared by rows of no higher bound.
#pragma once
#include <numeric>
#include <vector>

#include "combinations.h"

namespace wiedemann {

// Gaussian elimination on sixteen columns, which tells how a dependent vector combines from the accepted ones.
class SmallSpan {
  public:
    int rank = 0;

    explicit SmallSpan(const Arithmetic &arithmetic) : arithmetic(arithmetic) {}

    // Accept an independent vector. For another, return false and the factors whose combination cancels it.
    bool extend(Block vector, Block &factors) {
        factors = Block{};
        for (int index = 0; index < rank; ++index) {
            const Residue factor = arithmetic.negative(vector.lane[pivots[index]]);
            add_multiple(vector, factor, rows[index]);
            add_multiple(factors, factor, origins[index]);
        }
        const Residue *pivot = std::find_if(vector.lane, vector.lane + WIDTH, [](Residue value) { return value != 0; });
        if (pivot == vector.lane + WIDTH) return false;
        const Residue inverse = arithmetic.inverse(*pivot);
        factors.lane[rank] = 1;
        pivots[rank] = int(pivot - vector.lane);
        add_multiple(rows[rank], inverse, vector);
        add_multiple(origins[rank++], inverse, factors);
        return true;
    }

  private:
    const Arithmetic &arithmetic;
    Block rows[WIDTH] = {}, origins[WIDTH] = {};
    int pivots[WIDTH];

    void add_multiple(Block &total, Residue factor, const Block &block) const {
        const Place only = 0;
        arithmetic.add_combination(total, &factor, &block, &only, 1);
    }
};

class Generator {
  public:
    // The sequence has so many terms, which `set_column` gives.
    void start(const Arithmetic &given, size_t terms) {
        arithmetic = given;
        length = terms;
        // A row is multiplied by moving its start down, so each has room before it. Nothing there is ever read as a
        // residual, and as a polynomial it is zero.
        blocks.assign(ROWS * 4 * (length + 1), Block{});
        for (int row = 0; row < ROWS; ++row) {
            polynomial[row] = Place((4 * row + 1) * (length + 1));
            residual[row] = Place((4 * row + 3) * (length + 1));
            bound[row] = row / WIDTH;
            blocks[row < WIDTH ? polynomial[row] : residual[row]].lane[row % WIDTH] = 1;
        }
    }

    void set_column(size_t term, size_t column, const Block &values) {
        for (int row = 0; row < WIDTH; ++row) blocks[residual[row] + term].lane[column] = values.lane[row];
    }

    void step(size_t order) noexcept {
        SmallSpan span(arithmetic);
        Place pivot_polynomials[WIDTH], pivot_residuals[WIDTH];
        sort_rows();
        for (int row : sorted) {
            Block factors;
            if (span.extend(blocks[residual[row] + order], factors)) {
                pivot_polynomials[span.rank - 1] = polynomial[row]--;
                pivot_residuals[span.rank - 1] = residual[row]--;
                ++bound[row];
                continue;
            }
            for (size_t degree = 0; degree <= bound[row]; ++degree)
                arithmetic.add_combination(blocks[polynomial[row] + degree], factors.lane, &blocks[degree],
                                           pivot_polynomials, span.rank);
            for (size_t degree = order + 1; degree < length; ++degree)
                arithmetic.add_combination(blocks[residual[row] + degree], factors.lane, &blocks[degree],
                                           pivot_residuals, span.rank);
        }
    }

    // After all steps, tell whether the recurrence is certain for functionals on a space of this dimension.
    //
    // Their true relations have bounds that add up to at most the dimension, and are combinations of the rows. If the
    // sixteen least bounds add up to it and the next is greater, those rows generate the true relations.
    bool finish(size_t dimension) {
        sort_rows();
        size_t total = 0;
        for (int index = 0; index < WIDTH; ++index) total += bound[sorted[index]];
        depth = bound[sorted[WIDTH - 1]];
        return total == dimension && depth < bound[sorted[WIDTH]] && solve_for_newest();
    }

    // The number of earlier terms that the recurrence needs.
    size_t depth = 0;

    // Append the next values of the functionals at t^i * w to those so far, which are at least `depth` blocks.
    void extend(std::vector<Residue> &values) const {
        Block total{};
        arithmetic.add_combination(total, values.data() + values.size() - places.size(), recurrence.data(),
                                   places.data(), places.size());
        values.insert(values.end(), total.lane, total.lane + WIDTH);
    }

  private:
    static constexpr int ROWS = 2 * WIDTH;
    Arithmetic arithmetic;
    size_t length = 0, bound[ROWS];
    std::vector<Block> blocks;
    Place polynomial[ROWS], residual[ROWS];
    int sorted[ROWS];
    // What each earlier value, from the oldest on, contributes to the next block.
    std::vector<Block> recurrence;
    std::vector<Place> places;

    void sort_rows() {
        std::iota(sorted, sorted + ROWS, 0);
        std::sort(sorted, sorted + ROWS, [this](int left, int right) {
            return bound[left] != bound[right] ? bound[left] < bound[right] : left < right;
        });
    }

    // Column `lane` of the coefficient of this degree, in the sixteen least rows.
    Block column(size_t degree, int lane) const {
        Block values;
        for (int index = 0; index < WIDTH; ++index)
            values.lane[index] = blocks[polynomial[sorted[index]] + degree].lane[lane];
        return values;
    }

    bool solve_for_newest() {
        SmallSpan span(arithmetic);
        Block factors;
        for (int lane = 0; lane < WIDTH; ++lane)
            if (!span.extend(column(0, lane), factors)) return false;
        for (size_t degree = depth; degree; --degree)
            for (int lane = 0; lane < WIDTH; ++lane) {
                span.extend(column(degree, lane), factors);
                places.push_back(Place(recurrence.size()));
                recurrence.push_back(factors);
            }
        return true;
    }
};

}  // namespace wiedemann
