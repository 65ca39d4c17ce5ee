"""Exact model counts and probabilities over a store's sentences."""

from tollens.kb.counting.chances import probabilities as probabilities
from tollens.kb.counting.chances import probability as probability
from tollens.kb.counting.counts import count_models as count_models
from tollens.kb.counting.priors import Chance, Priors

__all__ = ["Chance", "Priors"]
