"""The numbers that the compiled parts of the counter agree on.

A compiled module keeps its constants in C variables, which no other module can import. So those
that several need stand here, in plain Python, and each module's `.pxd` types its own copy.
"""

FALSE, TRUE = 0, 1  # The first two gates of a circuit.

COMPONENT_HEADER = 2  # A component's length and where its runs end: see `compiler/splitting`.

# A learnt clause is its size, its worth, the next watcher of each watched literal, its literals.
WORTH, NEXT, HEADER = 1, 2, 4

NO_MODEL, FOUND, GAVE_UP = 0, 1, 2  # How a search for a model ends.
FOR_EVER = 2**62  # As a number of conflicts.
