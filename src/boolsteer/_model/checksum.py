"""A checksum of Boolean functions. Stored screens depend on it, so it must never change.

A function is one multilinear polynomial, whatever the order of its diagram. Its value at a point that the
names choose, modulo a large prime, tells it from any other but for a chance of about 2 ** -100.
"""

from collections.abc import Mapping
from importlib import import_module

from boolsteer._model.bdd import Diagram

try:
    # The same function, without the milliseconds that hashlib takes to load OpenSSL.
    sha256 = import_module("_sha2").sha256
except ImportError:
    sha256 = import_module("hashlib").sha256

_PRIME = 2**127 - 1


def checksum(diagrams: Mapping[str, Diagram | str]) -> str:
    """A rule that has no diagram is given as its text."""
    digests = {name: sha256(name.encode("utf-8", "surrogatepass")).digest() for name in sorted(diagrams)}
    point = {name: int.from_bytes(digest) % _PRIME for name, digest in digests.items()}
    whole = sha256()
    for name, digest in digests.items():
        if isinstance(diagram := diagrams[name], str):
            whole.update(digest + diagram.encode("utf-8", "surrogatepass"))
            continue
        variables, nodes, root = diagram
        values = [0, 1]
        for level, low, high in nodes[2:]:
            values.append((values[low] + point[variables[level]] * (values[high] - values[low])) % _PRIME)
        whole.update(digest + values[root].to_bytes(16))
    return str(whole.hexdigest())
