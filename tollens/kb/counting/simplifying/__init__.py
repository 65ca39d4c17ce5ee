"""Changes to a problem that keep its models over the shown variables, and make it easier."""
