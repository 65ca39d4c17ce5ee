"""What a person asks of a knowledge base, for the command line, the shell and the playground.

Nothing here prints. Results are data, and so is each `TollensWarning` that is given on the way.
"""
