"""A network on sets of literals, percolation, and the SAT solver. Start at `literals`, then `circuit`."""
