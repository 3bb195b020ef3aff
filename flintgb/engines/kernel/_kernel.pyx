# distutils: language = c++
# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, auto_pickle=False
"""
Gröbner bases over finite fields, in any PBW algebra and order.

The parts are included into one module so that the compiler can inline across them. Each uses only those above it.
Everything between loading the input and exporting the result runs without the GIL.

A class named a store is shared by the threads of a run. Each thread has its own Watch, MonomialTable, Products with its
Arithmetic, Multiples, Block and BlockReducer. The engines run in the leader, and only a matrix or a ParallelLoop is
worked on by all. Twin kernels share the MonomialStore and nothing else.

Running out of memory must raise. Cython does not catch the exceptions of a container's assign, copy or operator[],
so none of those may allocate. Its conversion of a list to a vector makes such a copy, so `from_bytes` stands in.

No function without the GIL may be declared ``except?`` or ``except *``: its callers would take the GIL to look for an
exception, and the threads would queue for it.
"""

cimport cython
from cpython.buffer cimport PyBUF_READ
from cpython.exc cimport PyErr_CheckSignals
from cpython.memoryview cimport PyMemoryView_FromMemory
from cpython.object cimport PyObject, PyObject_GetItem, PyObject_RichCompare
from cpython.ref cimport Py_INCREF
from cpython.tuple cimport PyTuple_New, PyTuple_SET_ITEM
from libc.stdint cimport int64_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcmp, memcpy, memset
from libcpp.unordered_map cimport unordered_map
from libcpp.utility cimport pair
from libcpp.vector cimport vector

import os
from array import array
from collections.abc import Sequence
from threading import Thread

from flintgb.engines.kernel import CapacityError, start_thread

include "../../core/runtime/stamp.pxi"
include "roles.pxi"
include "support.pxi"
include "arithmetic/residues.pxi"
include "arithmetic/fields.pxi"
include "threads/sharing.pxi"
include "monomials/store.pxi"
include "monomials/order.pxi"
include "monomials/table.pxi"
include "monomials/heap.pxi"
include "monomials/divisors.pxi"
include "monomials/product_store.pxi"
include "monomials/products.pxi"
include "reduction/multiples.pxi"
include "reduction/trace.pxi"
include "reduction/column_queue.pxi"
include "reduction/cache_policy.pxi"
include "reduction/block.pxi"
include "reduction/block_reducer.pxi"
include "reduction/matrix.pxi"
include "reduction/basis.pxi"
include "reduction/numbered_rows.pxi"
include "algorithms/pairs.pxi"
include "algorithms/f4.pxi"
include "algorithms/signed_basis.pxi"
include "algorithms/signature_pairs.pxi"
include "algorithms/outlook.pxi"
include "algorithms/signature.pxi"
include "algorithms/replay.pxi"
include "algorithms/krylov.pxi"
include "algorithms/schreyer.pxi"
include "export.pxi"
include "arithmetic/numbering.pxi"
include "interface.pxi"
include "syzygies.pxi"
include "reduction/dense_rows.pxi"
include "wiedemann/sequences.pxi"
include "reduction/integer_multiples.pxi"
include "reduction/integer_division.pxi"
