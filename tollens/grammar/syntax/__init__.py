"""Text to sentences. `sentence.lark` is the grammar."""
