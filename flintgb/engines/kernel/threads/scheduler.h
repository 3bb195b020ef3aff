// Hands the blocks of a matrix to threads.
//
// A block is finished only after all before it, by one thread at a time. Meanwhile other threads prepare the blocks
// that follow. The leader is the thread that called the kernel: it never waits long, because it must poll.
#pragma once
#include <chrono>
#include <condition_variable>

#include "threads/sharing.h"

enum Duty { NO_DUTY, PREPARE, FINISH, PREPARE_AND_FINISH };

struct Task {
    Duty duty;
    size_t block;
};

class Scheduler {
    static constexpr std::chrono::milliseconds PATIENCE{10};
    std::mutex mutex;
    std::condition_variable changed;
    std::vector<char> is_prepared;
    size_t started = 0, finished = 0, window = 0;
    size_t attending = 0, busy = 0, resting = 0, rests = 0;
    bool is_finishing = false, is_tidying = false, dismissed = false;
    std::atomic<uint64_t> work{0};

    Task take() {
        if (dismissed || resting || finished == is_prepared.size()) return {NO_DUTY, 0};
        if (!is_finishing && (started == finished || is_prepared[finished])) {
            is_finishing = true;
            return started == finished ? Task{PREPARE_AND_FINISH, started++} : Task{FINISH, finished};
        }
        if (started < std::min(is_prepared.size(), finished + window)) return {PREPARE, started++};
        return {NO_DUTY, 0};
    }

    template <class Change>
    void announce(Change change) {
        {
            std::lock_guard<std::mutex> guard(mutex);
            change();
        }
        changed.notify_all();
    }

  public:
    // At most `ahead` blocks will be under way at a time.
    void post(size_t blocks, size_t ahead) {
        announce([&] {
            is_prepared.assign(blocks, false);
            started = finished = 0;
            window = ahead;
        });
    }

    // A helper gets no duty only once it is dismissed.
    Task next(bool is_leader) {
        std::unique_lock<std::mutex> guard(mutex);
        Task task;
        auto is_over = [&] {
            task = take();
            return task.duty != NO_DUTY || dismissed || (is_leader && finished == is_prepared.size());
        };
        if (is_leader)
            changed.wait_for(guard, PATIENCE, is_over);
        else
            changed.wait(guard, is_over);
        busy += task.duty != NO_DUTY;
        return task;
    }

    void complete(Task task) {
        announce([&] {
            --busy;
            if (task.duty == PREPARE) {
                is_prepared[task.block] = true;
            } else {
                ++finished;
                is_finishing = false;
            }
        });
    }

    bool is_done() {
        std::lock_guard<std::mutex> guard(mutex);
        return finished == is_prepared.size();
    }

    // A busy thread may ask for a rest of all. One of them is then told to tidy up, and calls `end_rest`.
    enum Rest { WAITING, TIDY_UP, RESTED };
    size_t begin_rest() {
        size_t ticket;
        announce([&] { ++resting, ticket = rests; });
        return ticket;
    }
    Rest await_rest(size_t ticket) {
        std::unique_lock<std::mutex> guard(mutex);
        if (!changed.wait_for(guard, PATIENCE, [&] { return rests != ticket || (resting == busy && !is_tidying); }))
            return WAITING;
        if (rests != ticket) return RESTED;
        is_tidying = true;
        return TIDY_UP;
    }
    void end_rest() {
        announce([&] { resting = 0, ++rests, is_tidying = false; });
    }

    // The helpers' work, which the leader adds to its own.
    void hand_in(uint64_t amount) { work += amount; }
    uint64_t collect() { return work.exchange(0); }

    bool is_dismissed() const { return observe(&dismissed); }
    void dismiss() {
        announce([&] { publish(&dismissed, true); });
    }
    // A helper attends while it may touch anything but the scheduler. One that comes after the dismissal gets no task.
    void attend() {
        announce([&] { ++attending; });
    }
    void leave() {
        announce([&] { --attending; });
    }
    void dismiss_and_wait() {
        dismiss();
        std::unique_lock<std::mutex> guard(mutex);
        changed.wait(guard, [&] { return !attending; });
    }
};
