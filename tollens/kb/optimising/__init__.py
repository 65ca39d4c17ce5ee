"""Choosing: the cheapest model, the sentences to give up, and the smallest normal form."""
