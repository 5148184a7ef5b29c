"""MaBoSS networks and their configurations."""
