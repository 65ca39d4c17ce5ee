"""Many games: agents on the same caves, in processes or on a cluster."""
