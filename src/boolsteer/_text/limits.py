"""Past these sizes a file is refused, so that a wrong file costs seconds and not the machine's memory."""

MAX_BYTES = 64 * 2**20
"""A file, an entry of an archive once unpacked, and a written model."""

MAX_DEPTH = 100_000
"""Open brackets and operators in a rule, or open elements in XML."""

MAX_LEVEL = 100
"""The highest level of a multi-valued species."""

MAX_COMBINATIONS = 1_000_000
"""The steps that one counting or arithmetic operation in a rule may take."""

MAX_CELLS = 5_000_000
"""In one sheet of a workbook, with the blank ones that lie before a filled one."""
