"""Results in files: JSON and CSV, and what earlier releases got wrong in them."""
