"""What a cell does under a given treatment: its fates, and how far readouts move."""
