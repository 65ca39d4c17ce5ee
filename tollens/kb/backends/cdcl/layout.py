"""The numbers that the parts of the solver agree on.

A *clause* is an index into one flat arena. Its size is there and its literals (codes, see
`buffers`) follow. HEADER words stand before it, at `clause - GLUE` and so on.
"""

NONE = 0  # No clause stands at index 0.
NO_LITERAL = -2
SWITCH_ON, SWITCH_OFF = 0, 1  # The codes of variable 0: see `database`.

SEARCHING, SATISFIABLE, UNSATISFIABLE = 0, 1, 2  # The outcomes of a step of a search.

GLUE = 1  # The number of levels in a learnt clause, or TOLD, or DELETED.
USES = 2  # How much recent conflicts have used it, and in its lowest bit VIVIFIED.
RESUME = 3  # Where the last hunt for a new watch ended.
HEADER = 3
TOLD, DELETED = 0, -1
VIVIFIED = 1
ONE_USE = 32

# The marks of `analysis`: whether a variable is in the clause being learnt, or implied by it.
CLEAR, IMPLIED, NOT_IMPLIED = 0, 1, 2

LASTING_GLUE = 2  # The tiers of learnt clauses: see `tiers`.
MIDDLE_GLUE = 6
