"""How a result is shown: its sentences, its text for a terminal, its display in a notebook, its charts."""
