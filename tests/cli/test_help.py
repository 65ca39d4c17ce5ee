from tests.support import tollens
from tollens.cli.main import PURPOSES, build_app


def test_commands_are_listed_by_purpose_with_whole_summaries():
    listing = " ".join(tollens("--help").stdout.split()).replace("- ", "-")
    for purpose, names in PURPOSES.items():
        assert f"{purpose}: {names[0]} " in listing
    for command in build_app().registered_commands:
        summary = command.callback.__doc__.partition("\n\n")[0]
        assert " ".join(summary.split()) in listing
