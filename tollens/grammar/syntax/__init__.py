"""Text to sentences. `cached_parser.parse` is the way in, and `sentence.lark` the grammar."""
