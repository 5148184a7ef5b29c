"""The one way from a model to what the engine is asked: a *derived problem*.

A feature that changes the question is a step in `steps.py`, from a `Problem` to a `Problem`. Steps compose in any
order. One that needs more variables adds them as hidden: no treatment touches them, and no result shows them.
`scope.py` alone says which variables matter and what is offered, and `wiring.py` makes each intervention a literal.
"""
