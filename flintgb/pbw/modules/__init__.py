"""Free modules, their vectors and their submodules."""
