"""The knowledge base, its views, and how they take turns at one store."""

from tollens.kb.base.knowledge_base import KnowledgeBase as KnowledgeBase
from tollens.kb.base.knowledge_base import set_language as set_language
from tollens.kb.base.knowledge_base import store_of as store_of
from tollens.kb.base.view import View as View
from tollens.kb.text.language import Told as Told
from tollens.kb.text.language import as_statement as as_statement
