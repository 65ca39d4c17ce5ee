"""What reasons about a world."""

__all__: list[str] = []
