"""Exact model counts and probabilities over a store's sentences."""

from tollens.kb.counting.chances import probabilities as probabilities
from tollens.kb.counting.chances import probability as probability
from tollens.kb.counting.counts import count_models as count_models
from tollens.kb.counting.counts import weighted_count as weighted_count
from tollens.kb.counting.priors import Chance, Priors
from tollens.kb.counting.priors import LiteralWeights as LiteralWeights
from tollens.kb.counting.samples import sample as sample

__all__ = ["Chance", "Priors"]
