"""Exact model counts and probabilities over a store's sentences."""

from tollens.kb.counting.chances import probabilities, probability
from tollens.kb.counting.counts import count_models
from tollens.kb.counting.priors import Chance, Priors

__all__ = ["Chance", "Priors", "count_models", "probabilities", "probability"]
