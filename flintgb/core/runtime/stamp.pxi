# Each compiled module includes this. setup.py defines the macro, and compiled.py checks it on import.

cdef extern from *:
    const unsigned long FLINTGB_STAMP

STAMP = FLINTGB_STAMP
