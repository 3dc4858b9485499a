from datetime import date

import pytest

import mirante
from mirante.review.past import Past
from mirante.review.review import Review


@pytest.fixture(scope="session")
def deck_review(deck):
    return Review(mirante.forecast(deck, start=date(2021, 6, 16)))


@pytest.fixture(scope="session")
def deck_past(deck, deck_review):
    return Past.before(deck, "SE", deck_review.run.forecasts["SE"].load.start)
