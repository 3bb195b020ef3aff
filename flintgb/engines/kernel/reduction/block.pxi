# Sixteen rows, stored by column, that give up their columns from the largest monomial down.
#
# A column exists only from the first row that reaches it until it is taken. So there is no symbolic preprocessing,
# no reducer is built unless a nonzero entry calls for it, and the memory in use is the front of the reduction alone.

@cython.final
cdef class Block:
    cdef MonomialTable table
    cdef ColumnQueue queue  # the monomials that have a slot, apart from those restored
    cdef vector[Monomial] restored
    cdef size_t next_restored
    cdef Modulus modulus
    cdef Frontier frontier  # points into the four vectors below
    cdef vector[Lanes] columns
    cdef vector[Slot] slot_of, free_slots
    cdef vector[Monomial] reached
    cdef Padding padding

    def __init__(self, MonomialTable table):
        self.table, self.queue = table, ColumnQueue(table)
        self.columns.resize(1)

    cdef void clear(self) noexcept nogil:
        """Drop what an interrupted reduction left behind."""
        cdef size_t slot
        self.queue.clear()
        self.restored.clear()
        if self.frontier.free_count + 1 == self.columns.size():
            return
        memset(self.columns.data(), 0, self.columns.size() * sizeof(Lanes))
        memset(self.slot_of.data(), 0, self.slot_of.size() * sizeof(Slot))
        self.frontier.free_count = self.columns.size() - 1
        for slot in range(self.frontier.free_count):
            self.free_slots[slot] = self.frontier.free_count - slot

    cdef int make_room(self, size_t length) except -1 nogil:
        cdef size_t old = self.columns.size(), new = old + length + old // 2, slot
        self.free_slots.resize(new)
        self.frontier.free_slots = self.free_slots.data()
        self.reached.resize(new)
        self.frontier.reached = self.reached.data()
        reserve_table(self.columns, new)
        self.columns.resize(new)
        self.frontier.columns = self.columns.data()
        for slot in reversed(range(old, new)):
            self.free_slots[self.frontier.free_count] = slot
            self.frontier.free_count += 1
        return 0

    cdef inline int add(self, Terms row, size_t start, Factors* factors) except -1 nogil:
        """Add factors * row, from term `start` on."""
        cdef size_t place
        if self.frontier.free_count < row.length:
            self.make_room(row.length)
        cover(self.slot_of, self.table.size(), 0)
        self.frontier.slot_of, self.frontier.reached_count = self.slot_of.data(), 0
        operations.add_row(
            self.frontier, row.monomials + start, row.coefficients + start, row.length - start, factors[0], self.modulus
        )
        for place in range(self.frontier.reached_count):
            prefetch(self.table.summary(self.reached[place]))
        for place in range(self.frontier.reached_count):
            self.queue.push(self.reached[place])
        return 0

    cdef int restore(self, vector[Monomial]& monomials, vector[Lanes]& columns) except -1 nogil:
        """Fill the empty block with these columns. They are in order already, and so bypass the queue."""
        cdef size_t place
        cdef Slot slot
        if self.frontier.free_count < monomials.size():
            self.make_room(monomials.size())
        cover(self.slot_of, self.table.size(), 0)
        self.restored.swap(monomials)
        self.next_restored = 0
        for place in range(self.restored.size()):
            self.frontier.free_count -= 1
            slot = self.slot_of[self.restored[place]] = self.free_slots[self.frontier.free_count]
            self.columns[slot] = columns[place]
        return 0

    cdef inline bint has_restored(self) noexcept nogil:
        return self.next_restored < self.restored.size()

    cdef inline LaneMask take(self, Monomial* monomial, Lanes* column) noexcept nogil:
        """Remove the largest column, and return a bit for each nonzero lane. The queue must have been refilled."""
        if self.has_restored() and (
            self.queue.heap.empty()
            or self.table.compare(self.restored[self.next_restored], self.queue.heap.top().monomial) > 0
        ):
            monomial[0] = self.restored[self.next_restored]
            self.next_restored += 1
        else:
            monomial[0] = self.queue.heap.pop().monomial
            if not self.queue.heap.empty():
                prefetch(&self.columns[self.slot_of[self.queue.heap.top().monomial]])
        cdef Slot slot = self.slot_of[monomial[0]]
        self.slot_of[monomial[0]] = 0
        self.free_slots[self.frontier.free_count] = slot
        self.frontier.free_count += 1
        return operations.take_column(self.columns[slot], column[0], self.modulus)
