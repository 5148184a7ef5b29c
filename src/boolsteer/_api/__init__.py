"""The public functions and classes: a signature, a docstring and one call each."""
