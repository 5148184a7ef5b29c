"""Trap spaces by inclusion. For the percolated ones, that is the succession diagram."""
