"""Every command against brute force, on questions in which every option is drawn by itself.

To add an option, give it a function in `options.py`, and its meaning in `oracles/scenario.py` if it is about one
cell, or else in `oracles/question.py`. It is then drawn for each command that takes it.
"""

import pytest

pytest.register_assert_rewrite("draw.claims")
