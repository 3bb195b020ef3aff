"""Fields, term orders, monomials, products, errors and limits: what every other package stands on."""

from .fields.pickling import register_flint_types
from .forwardings import forwarding
from .runtime.forks import prepare_for_forks

__getattr__ = forwarding(__name__)

prepare_for_forks()
register_flint_types()
