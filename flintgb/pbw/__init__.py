"""PBW algebras as users meet them: rings, elements, ideals and bases."""

from ..core.forwardings import forwarding

__getattr__ = forwarding(__name__)
