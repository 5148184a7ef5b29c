"""Where attractors lie, with proof. Start at `safety`."""
