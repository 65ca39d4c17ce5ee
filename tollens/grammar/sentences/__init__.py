"""Sentences of propositional logic: immutable values that compare by structure.

A sentence may be nested to any depth and may share its parts, so nothing here recurses, and each
walk visits a shared part once. A hash is made from the operands' hashes when a sentence is built.
"""

from tollens.grammar.sentences.connectives import FALSE as FALSE
from tollens.grammar.sentences.connectives import TRUE as TRUE
from tollens.grammar.sentences.connectives import And as And
from tollens.grammar.sentences.connectives import Constant as Constant
from tollens.grammar.sentences.connectives import Iff as Iff
from tollens.grammar.sentences.connectives import Implies as Implies
from tollens.grammar.sentences.connectives import Junction as Junction
from tollens.grammar.sentences.connectives import Not as Not
from tollens.grammar.sentences.connectives import Or as Or
from tollens.grammar.sentences.connectives import Sentence as Sentence
from tollens.grammar.sentences.connectives import Symbol as Symbol
from tollens.grammar.sentences.connectives import Weighted as Weighted
from tollens.grammar.sentences.connectives import Xor as Xor
from tollens.grammar.sentences.connectives import _rebuild as _rebuild  # Old pickles look here.
from tollens.grammar.sentences.connectives import rebuilt as rebuilt
from tollens.grammar.sentences.connectives import symbols as symbols
from tollens.grammar.sentences.connectives import trusted_symbol as trusted_symbol
from tollens.grammar.sentences.counts import MAX_COUNTED as MAX_COUNTED
from tollens.grammar.sentences.counts import AtLeast as AtLeast
from tollens.grammar.sentences.counts import AtMost as AtMost
from tollens.grammar.sentences.counts import Counting as Counting
from tollens.grammar.sentences.counts import Exactly as Exactly
