# The types of roles.h, which says what each stands for.

ctypedef uint32_t Coefficient
ctypedef uint32_t Monomial
ctypedef uint32_t Exponent
ctypedef uint32_t Variable
ctypedef uint32_t PolynomialId
ctypedef uint32_t Index
ctypedef uint32_t Count
ctypedef uint32_t LaneMask
ctypedef uint32_t Slot
ctypedef uint32_t Hash
ctypedef uint32_t Flag
ctypedef uint32_t Limb
ctypedef uint32_t Cell

cdef extern from "roles.h":
    const uint32_t NONE
    const uint32_t FAILED
