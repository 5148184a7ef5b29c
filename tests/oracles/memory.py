"""A cache for methods that is freed with its object."""

from functools import wraps


def remembered(method):
    @wraps(method)
    def remembering(self, *arguments):
        memory = self.__dict__.setdefault("_memory", {})
        if (key := (method, arguments)) not in memory:
            memory[key] = method(self, *arguments)
        return memory[key]

    return remembering
