// A hash table from two indices to an index, for one thread. Open addressing, at most half full.
#pragma once
#include <cstdint>
#include <vector>

class PairMap {
    struct Bucket {
        uint32_t first, second, value;
    };
    static constexpr uint32_t EMPTY = 0xFFFFFFFFu;
    std::vector<Bucket> buckets;
    size_t count = 0;
    unsigned shift = 0;

    Bucket &bucket(uint32_t first, uint32_t second) {
        size_t place = (uint64_t(first) << 32 | second) * 0x9E3779B97F4A7C15ull >> shift;
        while (buckets[place].first != EMPTY && (buckets[place].first != first || buckets[place].second != second))
            place = (place + 1) & (buckets.size() - 1);
        return buckets[place];
    }

  public:
    // Must precede all other calls.
    void clear() { buckets.assign(64, Bucket{EMPTY, 0, 0}), count = 0, shift = 58; }

    // Returns null if the pair has no value.
    const uint32_t *find(uint32_t first, uint32_t second) {
        const Bucket &found = bucket(first, second);
        return found.first == EMPTY ? nullptr : &found.value;
    }

    void insert(uint32_t first, uint32_t second, uint32_t value) {
        if (2 * count >= buckets.size()) {
            std::vector<Bucket> old(2 * buckets.size(), Bucket{EMPTY, 0, 0});
            old.swap(buckets), --shift;
            for (const Bucket &each : old)
                if (each.first != EMPTY) bucket(each.first, each.second) = each;
        }
        bucket(first, second) = {first, second, value}, ++count;
    }
};
