"""The textbook's agent, whose knowledge base has a symbol for each fact at each time."""
