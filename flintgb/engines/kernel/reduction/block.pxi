# Up to 32 rows, stored by column, that give up their columns from the largest monomial down.
#
# A column exists only from the first row that reaches it until it is taken. So there is no symbolic preprocessing,
# no reducer is built unless a nonzero entry calls for it, and the memory in use is the front of the reduction alone.

@cython.final
cdef class Block:
    cdef MonomialTable table
    cdef ColumnQueue queue  # the monomials that have a slot, apart from those restored
    cdef vector[Monomial] restored
    cdef size_t next_restored
    cdef Arithmetic* arithmetic
    cdef size_t slots, slot_width  # their number with the unused first one, and the Lanes of each
    cdef Frontier frontier  # points into the four vectors below
    cdef vector[Lanes] columns
    cdef vector[Slot] slot_of, free_slots
    cdef vector[Monomial] reached
    cdef Padding padding

    def __init__(self, Products products):
        self.table, self.queue, self.arithmetic = products.table, ColumnQueue(products.table), &products.arithmetic

    cdef void clear(self) noexcept nogil:
        """Drop what an interrupted reduction left behind."""
        self.queue.clear()
        self.restored.clear()
        if self.frontier.free_count + 1 != self.slots:
            memset(self.slot_of.data(), 0, self.slot_of.size() * sizeof(Slot))
            self.columns.clear()
            self.frontier.free_count, self.slots = 0, 1

    cdef int begin(self, size_t lanes) except -1 nogil:
        """All slots hold zeros, so they may be laid out anew."""
        self.arithmetic.begin_block(lanes)
        self.slot_width = self.arithmetic.slot_width
        return self.cover_slots(self.slots)

    cdef int cover_slots(self, size_t slots) except -1 nogil:
        if self.columns.size() < slots * self.slot_width:
            reserve_table(self.columns, slots * self.slot_width)
            self.columns.resize(slots * self.slot_width)
            self.frontier.columns = self.columns.data()
        return 0

    cdef inline void expect(self, Slot slot) noexcept nogil:
        prefetch(self.columns.data() + slot * self.slot_width)
        prefetch(self.columns.data() + (slot + 1) * self.slot_width - 1)

    cdef inline Lanes* sums_of(self, Monomial monomial) noexcept nogil:
        return self.columns.data() + self.slot_of[monomial] * self.slot_width

    cdef int make_room(self, size_t length) except -1 nogil:
        cdef size_t old = self.slots, new = old + length + old // 4, slot
        self.free_slots.resize(new)
        self.frontier.free_slots = self.free_slots.data()
        self.reached.resize(new)
        self.frontier.reached = self.reached.data()
        self.cover_slots(new)
        self.slots = new
        for slot in reversed(range(old, new)):
            self.free_slots[self.frontier.free_count] = slot
            self.frontier.free_count += 1
        return 0

    cdef inline int add(self, Terms row, size_t start) except -1 nogil:
        """Add the arithmetic's factors times the row, from term `start` on."""
        cdef size_t place
        if self.frontier.free_count < row.length:
            self.make_room(row.length)
        cover(self.slot_of, self.table.size(), 0)
        self.frontier.slot_of, self.frontier.reached_count = self.slot_of.data(), 0
        self.arithmetic.add_row(
            self.frontier, row.monomials + start, row.coefficients + start * self.arithmetic.width, row.length - start
        )
        for place in range(self.frontier.reached_count):
            self.table.store.keys.expect(self.reached[place])
        for place in range(self.frontier.reached_count):
            self.queue.push(self.reached[place], self.slot_of[self.reached[place]])
        return 0

    cdef int restore(self, vector[Monomial]& monomials, vector[Lanes]& columns) except -1 nogil:
        """Fill the empty block with these columns. They are in order already, and so bypass the queue."""
        cdef size_t place, step = self.arithmetic.width * self.arithmetic.lines
        if self.frontier.free_count < monomials.size():
            self.make_room(monomials.size())
        cover(self.slot_of, self.table.size(), 0)
        self.restored.swap(monomials)
        self.next_restored = 0
        for place in range(self.restored.size()):
            self.frontier.free_count -= 1
            self.slot_of[self.restored[place]] = self.free_slots[self.frontier.free_count]
            self.arithmetic.put_column(self.sums_of(self.restored[place]), &columns[place * step])
        return 0

    cdef inline bint has_restored(self) noexcept nogil:
        return self.next_restored < self.restored.size()

    cdef inline LaneMask take(self, Monomial* monomial, Lanes* column) noexcept nogil:
        """Remove the largest column, and return a bit for each nonzero lane. The queue must have been refilled."""
        cdef Entry entry
        cdef Slot slot
        if self.has_restored() and (
            self.queue.heap.empty()
            or self.table.compare(self.restored[self.next_restored], self.queue.heap.top().monomial) > 0
        ):
            monomial[0] = self.restored[self.next_restored]
            slot = self.slot_of[monomial[0]]
            self.next_restored += 1
        else:
            entry = self.queue.heap.pop()
            monomial[0], slot = entry.monomial, entry.index
        self.slot_of[monomial[0]] = 0
        self.free_slots[self.frontier.free_count] = slot
        self.frontier.free_count += 1
        return self.arithmetic.take_column(&self.columns[slot * self.slot_width], column)
