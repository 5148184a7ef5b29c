"""Percolation, trap spaces, attractors and basins. Nothing here knows about control.

From the bottom up: `core`, `spaces`, `reachability`, `attractors`.
"""
