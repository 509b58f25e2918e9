import re

from hypothesis import given
from hypothesis import strategies as st

from incidents.paging.fitting import fit, readable

FACTS = {"units": "E1, M1", "channel": "CH2", "nature": "CP", "address": "1864 W. LAKE RD"}


def unnumbered(parts):
    return [re.sub(r" \(\d+/\d+\)$", "", part) for part in parts] if len(parts) > 1 else parts


def test_a_page_that_fits_is_left_alone():
    assert fit("E1, M1 CH2 CP 1864 W. LAKE RD", FACTS, limit=40, alphabet="ascii") == ["E1, M1 CH2 CP 1864 W. LAKE RD"]


def test_the_essentials_move_into_the_first_part():
    text = "PTI: 84 YOM, HISTORY OF ASTHMA, ALERT AND TALKING - E1, M1 CH2 CP 1864 W. LAKE RD"
    assert fit(text, FACTS, limit=50, alphabet="ascii") == [
        "E1, M1 CH2 CP 1864 W. LAKE RD PTI: 84 YOM, (1/2)",
        "HISTORY OF ASTHMA, ALERT AND TALKING - (2/2)",
    ]


def test_a_long_list_of_units_does_not_push_the_address_out():
    units = ", ".join(f"E{number}" for number in range(100, 120))
    parts = fit(f"{units} CH2 CP 1864 W. LAKE RD", FACTS | {"units": units}, limit=80, alphabet="ascii")
    assert parts[0].startswith("CH2 CP 1864 W. LAKE RD E100, E101")
    assert " ".join(unnumbered(parts)).endswith(units)


def test_length_is_counted_after_transliteration():
    assert len(fit("ß" * 20 + " " + "ß" * 15, {}, limit=50, alphabet="unicode")) == 1
    assert fit("ß" * 20 + " " + "ß" * 15, {}, limit=50, alphabet="ascii") == ["s" * 40 + " (1/2)", "s" * 30 + " (2/2)"]


def test_a_link_comes_last_and_whole():
    link = "https://dispatch.example.org/a/0123456789-abcdefghij-0123456789abcd/"
    assert fit("E1, M1 CH2 CP 1864 W. LAKE RD", FACTS, limit=80, alphabet="ascii", link=link)[1] == f"{link} (2/2)"


@given(st.text(max_size=600), st.integers(40, 160), st.sampled_from(["ascii", "unicode"]))
def test_every_part_fits_and_nothing_is_dropped(note, limit, alphabet):
    text = f"{note} E1, M1 CH2 CP 1864 W. LAKE RD"
    parts = fit(text, FACTS, limit=limit, alphabet=alphabet)
    assert all(len(part) <= limit for part in parts)
    assert all(fact in parts[0] for fact in FACTS.values())
    assert sorted("".join("".join(unnumbered(parts)).split())) == sorted("".join(readable(text, alphabet).split()))
    assert alphabet == "unicode" or all(re.fullmatch(r"[ -~\n]*", part) for part in parts)
