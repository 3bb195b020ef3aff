# Row reduction on one thread or several. F4, the signature algorithm, normal forms and replay all come down to it.

cdef enum:
    # Some ten milliseconds. A shorter run does not repay starting threads.
    WORK_BEFORE_SHARING = 5000000
    # Nor does a lighter block repay waking one.
    WORK_OF_A_SHARED_BLOCK = 20000
    WORK_OF_A_SHARED_LOOP = 1000000
    # To occupy every thread, rows are spread over blocks with as few lanes as this.
    FEWEST_LANES = 4


cdef class ParallelLoop:
    """Work other than reduction, in parts that threads may perform in any order."""

    cdef int perform(self, size_t part, Watch watch) except -1 nogil:
        return 0


@cython.final
cdef class Matrix:
    """A context for one run at a time. Helper threads start when a run first needs them, and end with it."""

    cdef MatrixStore store
    cdef MonomialTable table
    cdef PolynomialStore stored
    cdef Watch watch
    cdef BlockReducer worker  # the leader's
    cdef Arithmetic* arithmetic  # and its
    cdef tuple monomials  # the arguments for a helper's MonomialTable
    cdef list helpers
    cdef object count_threads  # asked only once threads are wanted, as the answer takes time
    cdef size_t most_threads, threads  # its answer or 0, and those that run
    cdef bint always_shares  # for tests, which are too small to be worth it
    cdef uint64_t work_of_a_block  # lately

    # The rows that are being shared.
    cdef PyObject* chooser
    cdef PyObject* loop  # if this is shared in place of rows
    cdef size_t first_row, blocks
    cdef vector[Remainder] remainders  # a ring, with a place for each block that is under way

    def __init__(self, order, grading, degrees, relations, MonomialStore monomials):
        self.table = MonomialTable(order, grading, degrees, monomials)
        self.monomials = (order, grading, degrees, self.table.store)
        self.watch, self.store = Watch(True), MatrixStore()
        self.stored = self.store.stored = PolynomialStore(ProductStore(self.table, relations))
        self.worker = BlockReducer(self.store, Products(self.stored.products, self.table, self.watch), 0)
        self.arithmetic = self.worker.arithmetic
        self.remainders.resize(1)

    cdef start(self, Trace trace):
        self.worker.start()
        self.stored.products.width = self.arithmetic.width
        self.store.trace, self.store.recording = trace, trace is not None
        self.store.matrices, self.store.threads = 0, 1
        self.store.sources.clear()
        self.store.pivot_of.clear()

    cdef Matrix running(self, poll, count_threads):
        self.watch.start(Team(), poll)
        self.helpers, self.count_threads = [], count_threads
        self.most_threads, self.threads, self.work_of_a_block = count_threads is None, 1, 0
        return self

    def __enter__(self):
        pass

    def __exit__(self, *error):
        # Helpers read the engine's memory, so not even a second Ctrl-C may end this wait.
        if self.most_threads > 1 or self.helpers:
            with nogil:
                self.watch.team.scheduler.dismiss_and_wait()
        self.end_sharing()
        # The owner of the callbacks holds the kernel, and a cycle would keep all its memory until the next collection.
        self.watch.poll = self.count_threads = self.watch.team.failure = None
        while self.helpers:
            self.helpers.pop().join()

    cdef int reduce(self, Chooser chooser, bint echelon) except -1 nogil:
        """
        Reduce the store's `sources` fully, into its `results`.

        With `echelon`, each result is monic, and also reduces its own head in the rows after it, never before.
        """
        cdef size_t row, rows = self.store.sources.size()
        self.store.results.clear()
        if not rows:
            return 0
        self.store.matrices += 1
        self.store.echelon, self.watch.figures.rows, self.watch.figures.columns = echelon, rows, 0
        self.store.first_traced = self.store.trace.rows.size() if self.store.recording else 0
        while self.store.results.size() < rows:
            self.advance(chooser, self.store.results.size(), rows - self.store.results.size())
        for row in range(rows):
            if echelon and self.store.results[row] != NONE:
                self.store.pivot_of.data()[self.stored.head(self.store.results[row])] = NONE
        if self.store.recording:
            self.store.trace.end_matrix()
        return 0

    cdef int advance(self, Chooser chooser, size_t first_row, size_t rows) except -1 nogil:
        """Reduce the next block alone, or all the rest together."""
        cdef uint64_t before = self.watch.work
        cdef size_t lanes
        cdef size_t threads = rows // FEWEST_LANES if self.is_worth_sharing() else 1
        if threads > self.threads and self.threads != self.most_threads:
            self.hire(threads)
        if threads > 1 and self.threads > 1:
            self.share(chooser, first_row, rows, min(threads, self.threads))
            self.work_of_a_block = (self.watch.work - before) // self.blocks
        else:
            lanes = min(rows, self.arithmetic.most_lanes)
            self.worker.perform(PREPARE_AND_FINISH, first_row, lanes, &self.remainders[0], chooser)
            self.work_of_a_block = self.watch.work - before
        return 0

    cdef inline bint is_worth_sharing(self) noexcept nogil:
        cdef bint is_long = self.watch.work >= WORK_BEFORE_SHARING
        return self.always_shares or (is_long and self.work_of_a_block >= WORK_OF_A_SHARED_BLOCK)

    cdef int hire(self, size_t threads) except -1 with gil:
        """The count is asked for again, since the memory for more threads may be gone by now."""
        self.most_threads = max(self.threads, self.count_threads())
        while self.threads < min(threads, self.most_threads):
            watch = Watch(False)
            watch.start(self.watch.team, None)
            products = Products(self.stored.products, MonomialTable(*self.monomials), watch)
            worker = BlockReducer(self.store, products, self.threads)
            worker.start()
            helper = Thread(target=self.help, args=(worker,), name="flintgb", daemon=True)
            if not start_thread(helper):
                self.most_threads = self.threads
                break
            self.helpers.append(helper)
            self.threads += 1
        return 0

    def help(self, BlockReducer worker):
        cdef Team team = worker.watch.team
        prepare_to_throw()
        team.scheduler.attend()
        try:
            with nogil:
                while self.take_task(worker):
                    pass
        except BaseException as error:
            if not team.scheduler.is_dismissed():
                team.failure = error.with_traceback(None)
                team.scheduler.dismiss()
        finally:
            team.scheduler.leave()

    cdef int share(self, Chooser chooser, size_t first_row, size_t rows, size_t threads) except -1 nogil:
        self.chooser, self.loop, self.first_row = <PyObject*>chooser, <PyObject*>NULL, first_row
        cdef size_t at_once = threads * self.arithmetic.most_lanes
        self.blocks = (rows + at_once - 1) // at_once * threads
        self.remainders.resize(2 * self.threads)
        reserve_polynomials(self.stored.polynomials, self.stored.polynomials.size() + rows)
        return self.work_together(self.blocks, self.remainders.size())

    cdef int run_loop(self, ParallelLoop loop, size_t parts, uint64_t work) except -1 nogil:
        cdef size_t part
        cdef bint is_shared = parts > 1 and (self.always_shares or work >= WORK_OF_A_SHARED_LOOP)
        if is_shared and parts > self.threads and self.threads != self.most_threads:
            self.hire(parts)
        if is_shared and self.threads > 1:
            self.loop = <PyObject*>loop
            return self.work_together(parts, parts)
        for part in range(parts):
            loop.perform(part, self.watch)
        return 0

    cdef int work_together(self, size_t tasks, size_t ahead) except -1 nogil:
        self.table.store.keeper.begin_sharing()
        self.store.threads = self.threads
        self.watch.team.scheduler.post(tasks, ahead)
        while not self.watch.team.scheduler.is_done():
            if not self.take_task(self.worker):
                self.watch.look_up()
        self.watch.pool_work()
        self.end_sharing()
        return 0

    cdef void end_sharing(self) noexcept nogil:
        if self.store.threads > 1:
            self.table.store.keeper.end_sharing()
        self.store.threads = 1

    cdef bint take_task(self, BlockReducer worker) except -1 nogil:
        cdef Task task = worker.watch.team.scheduler.next(worker.watch.is_leader)
        if task.duty == NO_DUTY:
            return False
        if self.loop == NULL:
            self.reduce_block(worker, task)
        elif task.duty != FINISH:
            (<ParallelLoop>self.loop).perform(task.block, worker.watch)
        worker.watch.pool_work()
        worker.watch.team.scheduler.complete(task)
        return True

    cdef int reduce_block(self, BlockReducer worker, Task task) except -1 nogil:
        cdef size_t rows = self.store.sources.size() - self.first_row
        cdef size_t start = rows * task.block // self.blocks, end = rows * (task.block + 1) // self.blocks
        cdef Remainder* remainder = &self.remainders[task.block % self.remainders.size()]
        return worker.perform(task.duty, self.first_row + start, end - start, remainder, <Chooser>self.chooser)


cdef inline int reserve_polynomials(vector[vector[Cell]]& polynomials, size_t count) except -1 nogil:
    if polynomials.capacity() < count:
        polynomials.reserve(2 * count)
    return 0
