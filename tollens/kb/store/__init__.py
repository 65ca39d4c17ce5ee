"""The told sentences as numbered clauses, and the solvers that are kept in step with them."""

from tollens.kb.store.store import DEFAULT_BACKEND as DEFAULT_BACKEND
from tollens.kb.store.store import Entry as Entry
from tollens.kb.store.store import Query as Query
from tollens.kb.store.store import Store as Store
from tollens.kb.store.store import renumber as renumber
