"""The small clause-learning solver that the counter steers, one decision at a time.

It shares the codes of literals and the buffers with `backends/cdcl`, and hands that a first model
which is hard to find. Its propagation and learning are its own, because the counter

- must know which clauses are still open. So each clause keeps a count of its true and its false
  literals, where `cdcl` watches two literals and never learns that a clause is satisfied;
- needs the same of *quotas* ("at least k of these"), where `cdcl` counts only false literals;
- owns the lower levels of the trail, so no backjump or restart may go below them;
- keys its cache by the clauses, so they may not be moved, shortened or resolved away.
"""
