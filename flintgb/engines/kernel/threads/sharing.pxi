# What the threads of a run have in common, and each one's way out of a computation.

cdef extern from "threads/pool.h" nogil:
    Value observe[Value](const Value* place)
    void publish[Value](Value* place, Value value)

    cdef cppclass Padding:
        pass

    cdef cppclass SpinLock:
        void lock()
        void unlock()

    cdef cppclass Keeper:
        bint is_shared()
        void begin_sharing()
        void end_sharing()

    cdef cppclass SharedTable[Record]:
        size_t size()
        Record* data()
        Record get(size_t place, Record blank)
        void expect(size_t place)
        Record* cover(size_t size, Record blank, Keeper& keeper) except +
        void replace(SharedTable[Record]& other, Keeper& keeper) except +
        void clear()

    cdef cppclass Pool:
        size_t capacity, largest_capacity
        bint enlarge()
        bint is_full()
        size_t bytes()
        void empty()

    cdef cppclass Arena:
        Cell* take(Pool& pool, size_t size) except +

cdef extern from "threads/scheduler.h" nogil:
    enum Duty:
        NO_DUTY, PREPARE, FINISH, PREPARE_AND_FINISH

    enum Rest "Scheduler::Rest":
        WAITING "Scheduler::WAITING"
        TIDY_UP "Scheduler::TIDY_UP"

    struct Task:
        Duty duty
        size_t block

    cdef cppclass Scheduler:
        void post(size_t blocks, size_t ahead) except +
        Task next(bint is_leader)
        void complete(Task task)
        bint is_done()
        size_t begin_rest()
        Rest await_rest(size_t ticket)
        void end_rest()
        void hand_in(uint64_t work)
        uint64_t collect()
        bint is_dismissed()
        void dismiss()
        void dismiss_and_wait()
        void attend()
        void leave()

cdef enum:
    # A few milliseconds, counted in terms handled.
    WORK_BETWEEN_POLLS = 500000

cdef struct Figures:
    # What `poll` is told besides the work.
    size_t elements, pairs
    bint is_losing
    int64_t degree
    size_t rows, columns


@cython.final
cdef class Team:
    """The threads of one run."""

    cdef Scheduler scheduler
    cdef object failure  # the first exception of a helper


@cython.final
cdef class Watch:
    """
    Counts one thread's work, and now and then looks up from it.

    The leader then lets Python handle Ctrl-C and calls `poll`, which may raise. A helper only asks whether to stop.
    """

    cdef Team team
    cdef bint is_leader
    cdef bint is_stopped  # by another thread, which is the way out of a run that has no `poll`
    cdef object poll
    cdef uint64_t work, next_poll
    cdef uint64_t work_between_polls  # less where a term costs more
    cdef Figures figures
    cdef Padding padding

    def __init__(self, bint is_leader):
        self.is_leader, self.work_between_polls = is_leader, WORK_BETWEEN_POLLS

    cdef start(self, Team team, poll):
        self.team, self.poll, self.work, self.next_poll = team, poll, 0, self.work_between_polls
        self.figures = Figures(0, 0, 0, 0, 0, 0)

    cdef inline void count(self, uint64_t work) noexcept nogil:
        self.work += work

    cdef inline int spend(self, uint64_t work) except -1 nogil:
        self.work += work
        if self.work >= self.next_poll:
            self.look_up()
        return 0

    cdef void pool_work(self) noexcept nogil:
        """Move the helpers' work to the leader's count."""
        if self.is_leader:
            self.work += self.team.scheduler.collect()
        else:
            self.team.scheduler.hand_in(self.work)
            self.work = 0

    cdef int look_up(self) except -1 nogil:
        self.pool_work()
        self.next_poll = self.work + self.work_between_polls
        if self.team.scheduler.is_dismissed():
            with gil:
                raise self.team.failure if self.is_leader else InterruptedError
        if observe[bint](&self.is_stopped):
            with gil:
                raise InterruptedError
        if self.poll is not None:
            self.call_python()
        return 0

    cdef int call_python(self) except -1 with gil:
        cdef Figures now = self.figures
        PyErr_CheckSignals()
        self.poll(self.work, now.elements, now.pairs, now.is_losing, now.degree, now.rows, now.columns)
        return 0
