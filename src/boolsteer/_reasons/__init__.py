"""Why a treatment works, or fails, in few values. docs/reasons.md has the definitions.

One mechanism serves every question: `causes.py` finds a *case*, the few values of a trap space that keep one
another and some goal. The goal is the phenotype for a treatment that works, its opposite for one that fails,
and the markers for a stage.
"""
