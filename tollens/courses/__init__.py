"""Exercise sheets, their links and solutions, and the marking of a class's submissions.

Logic is reached only through the package's public names. The formats are in docs/teaching.md.
"""
