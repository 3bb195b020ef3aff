// Memory that several threads read without a lock.
//
// The shared tables are caches of functions: whoever fills an entry writes an equally good value, and a lost write
// only costs time. So a table may grow by copying while others still use the old copy.
#pragma once
#include <atomic>
#include <cstdlib>
#include <mutex>
#include <new>
#include <thread>

#include "tables.h"

// What a thread wrote before it published a value is visible to a thread that has observed this value.
template <class Value>
inline Value observe(const Value *place) {
    return reinterpret_cast<const std::atomic<Value> *>(place)->load(std::memory_order_acquire);
}

template <class Value>
inline void publish(Value *place, Value value) {
    reinterpret_cast<std::atomic<Value> *>(place)->store(value, std::memory_order_release);
}

// As the last member of an object, keeps what its thread writes off the cache lines of the next object.
struct Padding {
    char unused[128];
};

// For sections of a few dozen instructions, where putting a thread to sleep would cost far more.
class SpinLock {
    std::atomic<bool> is_held{false};

  public:
    void lock() {
        while (is_held.exchange(true, std::memory_order_acquire))
            for (unsigned turns = 0; is_held.load(std::memory_order_relaxed); ++turns)
                if (turns > 2000) std::this_thread::yield();
    }
    void unlock() { is_held.store(false, std::memory_order_release); }
};

inline void *allocate_table(size_t bytes) {
    void *start = std::malloc(bytes);
    if (!start) throw std::bad_alloc();
    prefer_large_pages(start, bytes);
    return start;
}

// Serialises the growth of shared tables, and keeps their old copies while other threads may be reading them.
class Keeper {
    std::vector<void *> retired;
    size_t sharers = 0;

    void free_retired() {
        for (void *start : retired) std::free(start);
        retired.clear();
    }

  public:
    std::mutex mutex;
    ~Keeper() { free_retired(); }
    // Only a thread that has the tables to itself begins their sharing, so an answer of no stays true for it.
    bool is_shared() const { return observe(&sharers); }
    void begin_sharing() {
        std::lock_guard<std::mutex> guard(mutex);
        publish(&sharers, sharers + 1);
    }
    void end_sharing() {
        std::lock_guard<std::mutex> guard(mutex);
        publish(&sharers, sharers - 1);
        if (!sharers) free_retired();
    }
    // Called with the mutex held, and before the copy is replaced, so that `retire` cannot fail.
    void prepare_retirement() { retired.reserve(retired.size() + 1); }
    void retire(void *start) {
        if (sharers)
            retired.push_back(start);
        else
            std::free(start);
    }
};

// An array that only grows while it is shared. `data()` has at least as many records as an earlier `size()` gave.
template <class Record>
class SharedTable {
    Record *records = nullptr;
    size_t count = 0, capacity = 0;

    // The system moves the pages of a large table, which spares copying them and holding both copies.
    void reallocate(size_t room) {
        void *moved = std::realloc(records, room * sizeof(Record));
        if (!moved) throw std::bad_alloc();
        prefer_large_pages(moved, room * sizeof(Record));
        records = static_cast<Record *>(moved), capacity = room;
    }

    void grow(size_t size, Record blank, Keeper &keeper) {
        std::lock_guard<std::mutex> guard(keeper.mutex);
        if (size <= count) return;
        size += size / 8 + 16;
        if (size > capacity && !keeper.is_shared()) {
            reallocate(std::max(size, 2 * capacity));
        } else if (size > capacity) {
            keeper.prepare_retirement();
            const size_t room = std::max(size, 2 * capacity);
            Record *larger = static_cast<Record *>(allocate_table(room * sizeof(Record))), *old = records;
            for (size_t place = 0; place < count; ++place) larger[place] = observe(old + place);
            publish(&records, larger);
            capacity = room;
            keeper.retire(old);
        }
        std::fill(records + count, records + size, blank);
        publish(&count, size);
    }

  public:
    SharedTable() = default;
    SharedTable(SharedTable &&other) noexcept { swap(other); }
    ~SharedTable() { std::free(records); }
    size_t size() const { return observe(&count); }
    Record *data() const { return observe(&records); }
    Record get(size_t place, Record blank) const { return place < size() ? observe(data() + place) : blank; }
    void expect(size_t place) const {
        if (place < size()) prefetch(data() + place);
    }
    Record *cover(size_t wanted, Record blank, Keeper &keeper) {
        if (size() < wanted) grow(wanted, blank, keeper);
        return data();
    }
    // Take over the records of a table that no other thread has seen.
    void replace(SharedTable &other, Keeper &keeper) {
        std::lock_guard<std::mutex> guard(keeper.mutex);
        keeper.prepare_retirement();
        Record *old = records;
        publish(&records, other.records);
        publish(&count, other.count);
        capacity = other.capacity;
        other.records = nullptr;
        keeper.retire(old);
    }

    // These three need all other threads at rest.
    void fill(size_t size, Record blank) {
        if (size > capacity) reallocate(size);
        std::fill_n(records, count = size, blank);
    }
    void clear() { count = 0; }
    void swap(SharedTable &other) {
        std::swap(records, other.records);
        std::swap(count, other.count);
        std::swap(capacity, other.capacity);
    }
};
