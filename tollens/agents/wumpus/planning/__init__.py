"""The planner, which rehearses each of its options in imagined caves."""
