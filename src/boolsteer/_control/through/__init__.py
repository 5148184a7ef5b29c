"""Sequences whose stages go from attractor to attractor."""
