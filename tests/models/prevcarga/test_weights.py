import numpy as np
import pytest
from scipy.optimize import minimize

from mirante.dataset import EVERY_STEP
from mirante.models.prevcarga.members import MEMBERS, find_member
from mirante.models.prevcarga.weights import deck_weights, fitted_shares

UNIVARIATE = [member for member in MEMBERS if not member.needs_temperature]


def one_set(**weights):
    return {name.replace("_", "."): {EVERY_STEP: value} for name, value in weights.items()}


def curves(members, days):
    """Each member is flat, at 1000 times its place."""
    return np.ones((1, days, 1, 24)) * 1000 * np.arange(1, len(members) + 1)[:, None]


def test_one_set_of_weights_holds_at_every_hour():
    table = one_set(Linear_Univariado=1.5, linear_tmpmedia=-0.5) | {"(Intercept)": {0: 167.0}}
    weights, notes = deck_weights(table, MEMBERS, 20)
    np.testing.assert_allclose(weights.combine(curves(MEMBERS, 20)), 1500 - 1000 + 167)
    assert not notes


def test_steps_count_half_hours_from_the_first_midnight_and_the_last_day_repeats():
    steps = range(1, 97)
    table = {
        "(Intercept)": {step: float(step) for step in steps},
        "Linear.Univariado": {step: 1.0 for step in steps if step != 4},
        "Linear.TmpMedia": {4: 1.0},
    }
    weights, (note,) = deck_weights(table, MEMBERS, 4)
    load = weights.combine(curves(MEMBERS, 4))[0]
    assert load[0, :3].tolist() == [1001.5, 1503.5, 1005.5]
    assert load[1, 0] == 1049.5
    np.testing.assert_array_equal(load[2:], [load[1]] * 2)
    assert "end at half-hour 96" in str(note)


def test_the_real_deck_has_weights_that_add_up_to_one(deck):
    weights, notes = deck_weights(deck.areas["SE"].deck_settings.weights, MEMBERS, 8)
    assert not notes
    np.testing.assert_allclose(weights.members.sum(axis=1), 1, atol=1e-6)
    np.testing.assert_allclose(weights.members[0, :12], 1 / 12)
    assert not weights.intercept[0].any()
    assert weights.intercept[1, 0] == pytest.approx((41.60 + 35.37) / 2, abs=0.01)


def test_an_unknown_member_is_named_and_its_weight_shared():
    table = one_set(Linear_Univariado=1.0, Linear_TmpMedia=-0.6, Prophet=0.6, Unused=0.0)
    weights, (note,) = deck_weights(table, MEMBERS, 1)
    np.testing.assert_allclose(weights.members[0, :, 0], [1.3, -0.3, *[0] * 12])
    assert "names Prophet, which" in str(note)


def test_without_temperature_a_weight_goes_to_the_univariate_member_of_its_kind():
    table = one_set(Linear_TmpMaxima=0.5, Linear_Univariado=0.2, RegDin_Radial_TmpMed=0.3)
    weights, (note,) = deck_weights(table, UNIVARIATE, 1)
    np.testing.assert_allclose(weights.members[0, :, 0], [0.7, 0.3, 0])
    assert "Linear.TmpMaxima, RegDin.Radial.TmpMed" in str(note)


def test_a_table_with_no_known_member_gives_no_weights():
    weights, (note,) = deck_weights(one_set(Prophet=1.0), MEMBERS, 1)
    assert weights is None
    assert "Prophet" in str(note)


@pytest.mark.parametrize("name", ["RegDin.TmpMaxima", "regdin.radial.tmpmaxima", "RegDin.TmpMax"])
def test_regdin_has_several_spellings(name):
    assert find_member(name).name == "RegDin.Radial.TmpMax"


def test_fitted_weights_have_the_least_error_of_any_that_add_up_to_one():
    random = np.random.default_rng(0)
    errors = random.normal(size=(3000, 1, 3, 24)) * np.array([0.01, 0.02, 0.01])[:, None]
    # The third would be best subtracted, which is not allowed.
    errors[:, :, 2] += 2 * errors[:, :, 0]
    actual = np.full((3000, 2, 24), 500.0)
    actual[:, 1] = np.nan
    shares = fitted_shares((500 * (1 + errors)).repeat(2, axis=1), actual)
    best = minimize(
        lambda w: 1e4 * np.square(np.einsum("odmh,m->odh", errors, w)).mean(),
        np.full(3, 1 / 3),
        bounds=[(0, 1)] * 3,
        constraints={"type": "eq", "fun": lambda w: w.sum() - 1},
    )
    np.testing.assert_allclose(shares, [best.x] * 2, atol=0.005)
