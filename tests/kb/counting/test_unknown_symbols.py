import pytest

from tollens import KnowledgeBase
from tollens.errors import TollensWarning


def test_a_misspelt_symbol_gets_a_warning():
    kb = KnowledgeBase("Rain")
    with pytest.warns(TollensWarning, match="never seen Rian") as caught:
        assert kb.probability("Rian") == 0.5
    assert caught[0].filename == __file__
    with pytest.warns(TollensWarning, match="never seen Rian"):
        kb.probabilities(["Rain", "Rian"])


@pytest.mark.filterwarnings("error")
def test_a_symbol_with_a_prior_is_known():
    assert KnowledgeBase("Rain").probability("Hose", {"Hose": 0.1}) == 0.1
