"""Rules as people write them: bnet, BooleanNet, equations, and the tables of papers. Start at `reader`."""
