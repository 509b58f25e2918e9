import pytest
import time_machine
from django.utils import timezone

from agencies import samples
from incidents.actions.timers import fire_due_timers
from tests.clients import load
from tests.policies.dispatching import Dispatcher


@pytest.fixture
def api(db, request):
    """A dispatcher of the sample that the test's module names as SAMPLE."""
    load(samples.content(request.module.SAMPLE))
    return Dispatcher()


@pytest.fixture
def later():
    """Stops the clock. `later(minutes)` moves it on, and fires the timers that fall due."""
    with time_machine.travel(timezone.now(), tick=False) as clock:

        def move_on(minutes):
            clock.shift(minutes * 60)
            fire_due_timers()

        yield move_on
