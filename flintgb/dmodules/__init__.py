"""D-modules: annihilators, Bernstein-Sato polynomials and holonomic systems."""

from ..core.forwardings import forwarding
from .action import apply
from .bfunctions.annihilators import annihilator, annihilator_exp, annihilator_fs, annihilator_power
from .bfunctions.bernstein import bernstein_sato
from .bfunctions.initial import b_function, initial_ideal
from .holonomic.characteristic import characteristic_ideal, is_holonomic, singular_locus
from .holonomic.pfaffian import pfaffian_system
from .holonomic.rank import holonomic_rank
from .systems.hypergeometric import appell, gkz, lauricella, toric_ideal
from .transforms import adjoint, fourier_transform

__all__ = [
    "adjoint",
    "annihilator",
    "annihilator_exp",
    "annihilator_fs",
    "annihilator_power",
    "appell",
    "apply",
    "b_function",
    "bernstein_sato",
    "characteristic_ideal",
    "fourier_transform",
    "gkz",
    "holonomic_rank",
    "initial_ideal",
    "is_holonomic",
    "lauricella",
    "pfaffian_system",
    "singular_locus",
    "toric_ideal",
]

__getattr__ = forwarding(__name__)
