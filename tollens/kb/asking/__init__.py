"""The one way from a query to an answer."""
