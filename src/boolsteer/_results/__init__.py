"""What the public functions return: frozen values, and their rows."""
