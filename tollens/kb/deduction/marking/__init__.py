"""Reading and marking a proof that a person typed."""
