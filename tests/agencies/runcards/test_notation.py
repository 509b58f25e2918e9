import pytest
from hypothesis import given
from hypothesis import strategies as st

from agencies.runcards import NotationError
from agencies.runcards.slots import Vocabulary, write

WORDS = Vocabulary(
    unit_types=["E", "T", "R", "F3", "011"],
    callsigns=["E11", "71"],
    agencies=["NOR"],
    plans={"FIRST": "3E 1T", "MEDIC": "1R or (1E 1T)", "LOOP": "1E LOOP"},
)


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("3E 2T 1R", "3E 2T 1R"),
        ("3 e, 2t,1R", "3E 2T 1R"),
        ("E T", "1E 1T"),
        ("1E OR 1T 1R", "1E or 1T 1R"),
        ("1T else 1E or 1R", "1T else 1E or 1R"),
        ("1R or (1E 1T)", "1R or (1E 1T)"),
        ("1R with 1E[als]", "1R 1E[ALS]"),
        ("2E[ALS, FOAM]@nor", "2E[ALS,FOAM]@NOR"),
        ("FIRST 1R", "3E 1T 1R"),
        ("2FIRST", "6E 2T"),
        ("first@NOR", "3E@NOR 1T@NOR"),
        ("2MEDIC", "2MEDIC"),
        ('e11 "71"', 'E11 "71"'),
        ('1F3 2"011"', '1F3 2"011"'),
        ("None", ""),
    ],
)
def test_a_response_means_its_slots(written, meant):
    assert write(WORDS.slots(written)) == meant


def test_or_binds_tighter_than_a_space():
    assert [len(slot.options) for slot in WORDS.slots("1E or 1T 1R")] == [2, 1]


@pytest.mark.parametrize(
    ("written", "position", "says"),
    [
        ("3E 2X", 4, "X is no unit type"),
        ("3E FRIST", 3, "did you mean FIRST?"),
        ("1E or", 5, "missing here"),
        ("or 1E", 0, "missing here"),
        ("1E (1T", 3, "never closed"),
        ("1E)", 2, "has no ("),
        ("1E[ALS", 2, "never closed"),
        ("1E[]", 2, "name a capability"),
        ("1E@XYZ", 1, "XYZ is no agency"),
        ("1E + 1T", 3, "has no meaning"),
        ("0E", 0, "from 1 to 100"),
        ("1000000E", 0, "from 1 to 100"),
        ("60E 60T", 6, "at most 100 units"),
        ("1E 71", 5, 'written "71"'),
        ("2E11", 1, "is one unit"),
        ("1E none", 3, "stands alone"),
        ("(" * 7 + "1E" + ")" * 7, 6, "nest at most"),
        ("(9(1E or 1T or 1R))", 4, "fewer alternatives"),
    ],
)
def test_an_error_points_at_the_spot(written, position, says):
    with pytest.raises(NotationError) as caught:
        WORDS.slots(written)
    assert says in str(caught.value)
    assert caught.value.position == position


def test_a_plan_cannot_contain_itself():
    with pytest.raises(NotationError, match="LOOP → LOOP"):
        WORDS.slots("LOOP")


pieces = st.sampled_from(
    ["1", "2", "E", "T", "E11", "MEDIC", " ", " or ", " else ", " with ", "(", ")", "[A]", "@NOR", '"']
)


@given(st.lists(pieces, max_size=12).map("".join) | st.text(max_size=12))
def test_any_text_is_refused_or_gives_a_shortfall_that_can_be_read_again(text):
    try:
        slots = WORDS.slots(text)
    except NotationError as error:
        assert 0 <= error.position <= len(text)
    else:
        assert not slots or len(WORDS.slots(write(slots))) == len(slots)
