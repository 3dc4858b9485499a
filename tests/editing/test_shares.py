import math

import pytest

from mirante import MiranteError
from mirante.editing.shares import parse_shares, with_patamar_shares


@pytest.mark.parametrize(
    "text",
    ["1.12/1.05/0.9", " 1,12; 1,05; 0,9 ", "1.12,1.05,.9", "1,12, 1,05, 0,90", "112% 105 % 90%"],
)
def test_shares_are_read_as_people_type_them(text):
    assert parse_shares(text) == pytest.approx((1.12, 1.05, 0.9))


@pytest.mark.parametrize("text", ["", "1.1/0.9", "1,12,1,05,0,9", "a/b/c", "1.1/-1/0.9"])
def test_other_text_is_refused(text):
    with pytest.raises(MiranteError, match="three patamar shares"):
        parse_shares(text)


@pytest.mark.parametrize(
    "shares", [(0.2, 0.45, 0.35), (51020, 50813, 41995), (1.1, math.nan, 0.9), (1.3, 1.2, 1.1)]
)
def test_numbers_that_are_no_ratios_to_the_mean_are_refused(demo, shares):
    with pytest.raises(MiranteError, match="over the stage's mean"):
        with_patamar_shares(demo, "SE", shares)


def test_shares_can_be_withdrawn(demo):
    given = with_patamar_shares(demo, "SE", [112, 105, 90])
    assert given.areas["SE"].patamar_shares == (1.12, 1.05, 0.9)
    assert with_patamar_shares(given, "SE", None) == demo
