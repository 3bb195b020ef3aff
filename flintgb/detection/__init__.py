"""Term orders under which given polynomials are already a Gröbner basis."""

from .chosen_heads import order_for_heads
from .orders import detect_order, groebner_orders

__all__ = ["detect_order", "groebner_orders", "order_for_heads"]
