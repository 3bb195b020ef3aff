// The memory of the cached products: words that never move, and are all given back at once.
#pragma once
#include "threads/sharing.h"

class Pool {
    struct Chunk {
        Cell *words;
        size_t size;
    };
    static constexpr size_t FIRST_CHUNK = 16384;
    std::vector<Chunk> chunks;
    size_t chunk = 0, chunk_used = 0, total_used = 0;
    bool full = false;
    std::mutex mutex;

  public:
    size_t capacity = 0, largest_capacity = 0, generation = 0;  // in cells
    ~Pool() {
        for (Chunk &each : chunks) std::free(each.words);
    }
    bool is_full() const { return observe(&full); }

    size_t bytes() const {
        size_t total = 0;
        for (const Chunk &each : chunks) total += each.size * sizeof(Cell);
        return total;
    }

    Cell *take(size_t size) {
        std::lock_guard<std::mutex> guard(mutex);
        for (; chunk < chunks.size() && chunk_used + size > chunks[chunk].size; ++chunk) chunk_used = 0;
        if (chunk == chunks.size()) {
            const size_t room = size + std::max(FIRST_CHUNK, total_used / 2);
            chunks.reserve(chunks.size() + 1);
            chunks.push_back({static_cast<Cell *>(allocate_table(room * sizeof(Cell))), room});
        }
        chunk_used += size;
        total_used += size;
        if (total_used > capacity) publish(&full, true);
        return chunks[chunk].words + chunk_used - size;
    }

    // Double the capacity, if that is allowed.
    bool enlarge() {
        std::lock_guard<std::mutex> guard(mutex);
        if (full && capacity < largest_capacity) {
            capacity = std::min(2 * std::max(capacity, total_used), largest_capacity);
            publish(&full, total_used > capacity);
        }
        return !full;
    }

    // Needs all other threads at rest. The chunks are kept.
    void empty() {
        chunk = chunk_used = total_used = 0;
        publish(&full, false);
        ++generation;
    }
};

// One thread's way to the pool. It takes slabs, so that small requests need no lock.
class Arena {
    static constexpr size_t SLAB = 8192;
    Cell *cursor = nullptr;
    size_t left = 0, generation = 0;

  public:
    // The words are aligned for pointers.
    Cell *take(Pool &pool, size_t size) {
        size += size & 1;
        if (size > left || generation != pool.generation) {
            if (size > SLAB / 8) return pool.take(size);
            cursor = pool.take(SLAB);
            left = SLAB;
            generation = pool.generation;
        }
        cursor += size;
        left -= size;
        return cursor - size;
    }
};
