from datetime import datetime

import pytest

from mirante import MiranteError
from mirante.editing.attention import late_end, recent_findings
from mirante.editing.data import add_edit, edit_behind, withdraw_edit
from mirante.findings import LOAD, DataEdit, EditAction, Finding, FindingKind
from mirante.i18n import Message
from mirante.series import DAY, HOUR

START = datetime(2024, 7, 1)
KEEP, SET, EXCLUDE = EditAction


def edit(first, last, action=EXCLUDE, value=None, series=LOAD):
    return DataEdit(series, START + first * HOUR, START + last * HOUR, action, value)


def finding(hour, kind):
    return Finding(LOAD, START + hour * HOUR, START + (hour + 1) * HOUR, kind, Message("x"))


def test_an_edit_touches_one_area_and_can_be_withdrawn(held):
    edited = add_edit(held, "SE", edit(1, 3))
    assert edited.areas["SE"].edits == (edit(1, 3),)
    assert edited.areas["SE"].load is held.areas["SE"].load
    assert edited.areas["S"] is held.areas["S"]
    assert withdraw_edit(edited, "SE", edit(1, 3)) == held
    with pytest.raises(MiranteError, match="no such edit"):
        withdraw_edit(edited, "S", edit(1, 3))


def test_a_second_word_on_one_period_replaces_the_first_and_comes_last(held):
    for each in (edit(1, 2), edit(0, 9), edit(1, 2, SET, 950.0)):
        held = add_edit(held, "SE", each)
    assert held.areas["SE"].edits == (edit(0, 9), edit(1, 2, SET, 950.0))
    assert add_edit(held, "SE", edit(1, 2, SET, 950.0)) is held
    assert edit_behind(held.areas["SE"], finding(1, FindingKind.TYPED)).value == 950
    assert edit_behind(held.areas["SE"], finding(1, FindingKind.SPIKE)) is None


@pytest.mark.parametrize(
    ("wrong", "cause"),
    [
        (edit(3, 3), "end after it starts"),
        (edit(-1, 3), "from 2024-07-01 00:00 to 2024-07-11 00:00"),
        (edit(239, 241), "within the series"),
        (edit(1.5, 3), "01:30 is inside an interval"),
        (edit(1, 2, series="wind"), 'no series "wind"'),
        (edit(1, 2, SET), "must be a number"),
        (edit(1, 2, SET, float("inf")), "must be a number"),
        (edit(1, 2, SET, 0.0), "above 0"),
        (edit(1, 2, SET, 250.0, "air"), "-60 to 60"),
        (edit(1, 2, KEEP, 5.0), "Only an edit that sets"),
        (edit(5, 6, KEEP), "no raw value"),
        (edit(0, 240), "whole history"),
    ],
)
def test_a_wrong_edit_is_refused_with_its_cause(held, wrong, cause):
    with pytest.raises(MiranteError, match=cause):
        add_edit(held, "SE", wrong)


def test_the_whole_load_cannot_be_excluded_in_parts_but_a_station_can(held):
    with pytest.raises(MiranteError, match="whole history"):
        add_edit(add_edit(held, "SE", edit(0, 100)), "SE", edit(100, 240))
    for allowed in (edit(0, 240, series="air"), edit(1, 2, SET, 800.0, "sun")):
        assert add_edit(held, "SE", allowed).areas["SE"].edits == (allowed,)
    with pytest.raises(MiranteError, match='no area "NE"'):
        add_edit(held, "NE", edit(1, 2))


def test_only_the_last_weeks_faults_and_a_late_load_call_for_attention(held):
    end = START + 10 * DAY
    found = [finding(hour, FindingKind.SPIKE) for hour in (71, 72, 200)]
    assert recent_findings([*found, finding(201, FindingKind.TYPED)], end) == found[:0:-1]
    assert late_end(held.areas["S"], end) is None
    assert late_end(held.areas["S"], end + DAY) == end
