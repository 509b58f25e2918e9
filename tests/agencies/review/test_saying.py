import pytest

from agencies.review.saying import say
from tests.clients import LAKESHORE
from tests.consortia import snapshot_of


@pytest.mark.parametrize(
    ("response", "said"),
    [
        ("2e, 1L 1C", "2 Engines, 1 Ladder and 1 Chief"),
        ("1E or 1L 1M", "1 Engine or 1 Ladder, whichever is closer, and 1 Medic"),
        ("1L else 1E", "1 Ladder, or failing that 1 Engine"),
        ("1M with 1E[als]@BAY", "1 Medic with 1 Engine with ALS from Bay Fire Rescue on the call too"),
        ("2EMS Q2", "2 times Medical assignment (1 Engine and 1 Medic) and Quint 2"),
        ("none", "nobody: the call is only recorded"),
    ],
)
def test_a_response_in_words(response, said):
    assert say(snapshot_of(LAKESHORE), response) == said
