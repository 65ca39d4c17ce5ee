"""Speed, as ratios to other libraries on the same work. Run `python -m benchmarks`."""
