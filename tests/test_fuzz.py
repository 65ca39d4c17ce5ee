"""The fuzzer's targets stay in working order, whether or not atheris is installed."""

import pytest

from fuzz.targets import TARGETS


@pytest.mark.parametrize("name", TARGETS)
def test_seeds_are_accepted_and_noise_is_refused(name):
    target = TARGETS[name]
    assert {target.run(seed) for seed in target.seeds()} == {True}
    assert not target.run(b"\x00\x01\x02\x81\x00\x00")
