"""Orders in which to decide the variables, so that the formula falls apart early."""
