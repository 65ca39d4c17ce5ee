"""Makes the static site. Run it as `python -m web.builder`."""
