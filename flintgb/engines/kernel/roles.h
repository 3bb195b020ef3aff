// A type for each role that a 32-bit number plays in the kernel.
#pragma once
#include <cstdint>

using Coefficient = uint32_t;  // a residue modulo a small prime, or one of the words of another field's element
using Monomial = uint32_t;  // an id in a MonomialStore
using Exponent = uint32_t;
using Variable = uint32_t;  // a place among the variables
using PolynomialId = uint32_t;  // an id in a PolynomialStore
using Index = uint32_t;  // a place in a list, as of elements, terms or rows
using Count = uint32_t;
using LaneMask = uint32_t;  // a bit for each row of a block
using Slot = uint32_t;  // where a block keeps a column
using Hash = uint32_t;
using Flag = uint32_t;
using Limb = uint32_t;  // a digit of a long integer
using Cell = uint32_t;  // raw memory that holds any of the above

// No monomial, polynomial or element. Functions that return one of these use FAILED to pass an exception on.
constexpr uint32_t NONE = 0xFFFFFFFF, FAILED = 0xFFFFFFFE;
