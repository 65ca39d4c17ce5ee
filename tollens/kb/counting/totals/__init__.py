"""Counting under a *total*: a large counting constraint, which may join independent parts.

The number of mines in Minesweeper is one. A search that kept it would count each part again for
every number of mines in the parts before it. So the total is set aside (`finding`), the parts are
compiled once, and their models are sorted by how many of the total's literals they make true
(`grading`). Literals that nothing else constrains need only binomial coefficients (`pool`).
`counting/with_totals` makes one circuit of it all.
"""
