"""The command line: one thin module a command."""

__all__: list[str] = []
