from datetime import timedelta

import pytest
from django.utils import timezone

from incidents.paging import delivery
from incidents.paging.sweep import sweep


@pytest.fixture
def clock(time_machine, monkeypatch):
    """Time stands still. `clock(seconds)` moves it on, then sweeps and delivers in the test's own transaction."""
    time_machine.move_to(timezone.now(), tick=False)
    monkeypatch.setattr(delivery, "wake_lanes", delivery.deliver_now)

    def advance(seconds=0):
        time_machine.shift(timedelta(seconds=seconds))
        sweep()

    return advance
