"""Trap spaces, and what the interaction graph says. All of it holds under every update."""
