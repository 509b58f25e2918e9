from tests.faults.soak import soak
from tests.portal import Portal


def test_no_page_is_lost_while_processes_are_killed_at_random():
    with Portal(database=None, broker=None) as portal:
        tally = soak(portal, pages=2000, seed=1)
    assert (tally.pages, tally.lost, tally.unexplained) == (2000, 0, 0), tally
    assert tally.kills.total() >= 5
