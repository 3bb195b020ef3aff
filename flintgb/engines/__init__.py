"""The algorithms: term lists in, term lists out. Nothing here knows of rings or ideals."""
