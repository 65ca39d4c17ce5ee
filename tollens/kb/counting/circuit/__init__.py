"""Circuits of sums and products, and the counts, probabilities and samples that they give."""
