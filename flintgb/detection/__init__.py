"""Term orders under which given polynomials are already a Gröbner basis."""

from .orders import detect_order, groebner_orders

__all__ = ["detect_order", "groebner_orders"]
