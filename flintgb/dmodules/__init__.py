"""D-modules: annihilators, Bernstein-Sato polynomials and holonomic systems."""

from ..core.forwardings import forwarding
from ..pbw.toric import toric_ideal
from .action import apply
from .bfunctions.annihilators import annihilator, annihilator_exp, annihilator_fs, annihilator_power
from .bfunctions.bernstein import bernstein_sato
from .bfunctions.ideals import bernstein_sato_ideal
from .bfunctions.initial import b_function, initial_ideal
from .functors.closure import weyl_closure
from .functors.restriction import integration, integration_ideal, restriction, restriction_ideal
from .functors.telescoping import telescopers
from .holonomic.characteristic import characteristic_ideal, is_holonomic, singular_locus
from .holonomic.rank import holonomic_rank
from .pfaffian.construction import pfaffian_system
from .strata.bernstein import bernstein_sato_strata
from .strata.ranks import holonomic_rank_strata
from .systems.hypergeometric import appell, gkz, lauricella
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
    "bernstein_sato_ideal",
    "bernstein_sato_strata",
    "characteristic_ideal",
    "fourier_transform",
    "gkz",
    "holonomic_rank",
    "holonomic_rank_strata",
    "initial_ideal",
    "integration",
    "integration_ideal",
    "is_holonomic",
    "lauricella",
    "pfaffian_system",
    "restriction",
    "restriction_ideal",
    "singular_locus",
    "telescopers",
    "toric_ideal",
    "weyl_closure",
]

__getattr__ = forwarding(__name__)
