"""Sphinx settings. The examples of the manual run under pytest."""

import flintgb

project = "flintgb"
release = flintgb.__version__
extensions = ["sphinx.ext.autodoc"]
exclude_patterns = ["_build"]
default_role = "py:obj"
autodoc_member_order = "bysource"
autodoc_typehints = "none"
html_show_copyright = False
