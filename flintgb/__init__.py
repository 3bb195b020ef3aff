"""Gröbner bases in commutative, Weyl, q-commuting and general PBW algebras, and with parameters."""

from . import detection, parametric, zerodim
from .core.errors import FlintGBError, TimeLimitError
from .core.fields import GF, QQ
from .core.orders import TermOrder
from .core.rational_functions import RationalFunctionField
from .detection import *  # noqa: F403
from .parametric import *  # noqa: F403
from .pbw.families import PolynomialRing, QuantumAffineSpace, WeylAlgebra
from .pbw.free_module import FreeModule
from .pbw.ring import PBWAlgebra
from .zerodim import *  # noqa: F403

__version__ = "0.1.0"

__all__ = [
    "GF",
    "QQ",
    "FlintGBError",
    "FreeModule",
    "PBWAlgebra",
    "PolynomialRing",
    "QuantumAffineSpace",
    "RationalFunctionField",
    "TermOrder",
    "TimeLimitError",
    "WeylAlgebra",
]
__all__ += detection.__all__ + parametric.__all__ + zerodim.__all__
