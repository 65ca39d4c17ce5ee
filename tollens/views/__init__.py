"""What the user sees: rich renderables, HTML and plots."""

__all__: list[str] = []
