"""How a knowledge base reads the text that it is given."""
