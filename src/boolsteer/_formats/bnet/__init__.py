"""bnet, and what BoolNet adds to it."""
