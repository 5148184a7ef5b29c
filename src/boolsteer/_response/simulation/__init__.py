"""The continuous-time chain of a model, run many times at once. Only `plan` may be imported without NumPy."""
