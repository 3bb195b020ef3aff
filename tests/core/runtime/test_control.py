import math
import weakref
from fractions import Fraction

import pytest

from flintgb import TimeLimitError
from flintgb.core.runtime.control import Control


def test_a_deadline_that_has_passed_raises():
    with pytest.raises(TimeoutError, match="time limit"), Control(time_limit=0) as control:
        control.check()


def test_any_real_number_is_a_time_limit():
    assert 99 < Control(time_limit=Fraction(201, 2)).remaining() <= 100.5
    assert Control(time_limit=10**400).remaining() == Control().remaining() == math.inf


def test_the_traceback_of_an_abandoned_run_holds_no_data():
    watched = []

    def start(control):
        data = set(range(10))
        watched.append(weakref.ref(data))

        def run():
            control.check()
            return data

        run()

    with pytest.raises(TimeLimitError) as caught, Control(time_limit=0) as control:
        start(control)
    assert caught.value.__traceback__ is not None
    assert watched[0]() is None


@pytest.mark.parametrize(("progress", "is_shown"), [(True, True), (False, False), (None, False)])
def test_progress_is_shown_on_request(progress, is_shown, capsys):
    with Control(progress=progress) as control:
        control.report("reducing", pairs_left=3)
    assert ("reducing, pairs left 3" in capsys.readouterr().err) is is_shown
