"""A name that needs quotes has them wherever a model or a step is printed."""

import pytest

from tests.support import tollens

TOLD = ("--tell", '"it rains"', "--tell", '"it rains" => ~"dry, warm"')


@pytest.mark.parametrize(
    "command",
    [
        ["models"],
        ["forced"],
        ["sat"],
        ["probability"],
        ["ask", '"dry, warm"'],
        ["ask", '"dry, warm"', "--textbook", "--trace"],
        ["ask", '"dry, warm"', "--backend", "forward"],
        ["explain", '"dry, warm"'],
        ["best", "--cost", '"it rains"=1'],
    ],
    ids=" ".join,
)
def test_names_are_quoted(command):
    printed = tollens(*command, *TOLD).stdout
    for name in ("it rains", "dry, warm"):
        assert printed.count(name) == printed.count(f'"{name}"') > 0


def test_only_the_true_symbols_are_quoted_too():
    assert tollens("models", "--only-true", *TOLD).stdout.startswith('"it rains"\n')


def test_json_has_the_names_themselves():
    assert tollens("forced", "--json", *TOLD).json["forced"] == {
        "it rains": True,
        "dry, warm": False,
    }


def test_a_stray_space_shows_in_the_warning():
    warning = tollens("ask", '"it rains "', *TOLD).stderr
    assert 'never seen "it rains "; the nearest name is "it rains"' in warning
