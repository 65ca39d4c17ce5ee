"""The told sentences as numbered clauses, and the solvers that are kept in step with them."""

from tollens.kb.backends.buffers import renumber as renumber
from tollens.kb.store.entries import Entry as Entry
from tollens.kb.store.sessions import DEFAULT_BACKEND as DEFAULT_BACKEND
from tollens.kb.store.store import Assumption as Assumption
from tollens.kb.store.store import Store as Store
from tollens.kb.store.store import assumptions as assumptions
from tollens.kb.store.symbols import Numbered as Numbered
from tollens.kb.store.symbols import Query as Query
