"""What a daily forecast is compared with: recent days, the previous run and similar days."""

from mirante.i18n import tr
from mirante.results import Forecast
from mirante.review import comparisons
from mirante_desktop.figures import long_day
from mirante_desktop.review.compare_panel import KNOWN, ComparePanel, Offer
from mirante_desktop.review.desk import Desk
from mirante_desktop.review.parts import DayChoice, Remark
from mirante_desktop.widgets.basics import column, label, replace_contents, row

_SIMILAR = "similar"


class CompareDays(ComparePanel):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.day, self._similar, self._no_similar = DayChoice(desk), column(spacing=3), Remark()
        heading = row((label(tr("Days similar to"), "heading"), 1), (self.day, 1), spacing=6)
        self._below.addLayout(column(heading, self._no_similar, self._similar, spacing=4))
        self.day.currentIndexChanged.connect(self._refresh)

    def _own_offers(self, forecast: Forecast) -> list[Offer]:
        session, area = self.desk.session, self.desk.area
        past, previous = session.past(area), session.previous(area)
        earlier = comparisons.other_curve(previous, forecast) if previous else None
        yesterday = comparisons.yesterday(past, forecast) if past else None
        last_week = comparisons.last_week(past, forecast) if past else None
        return [
            *self._similar_offers(scaled=not forecast.lift),
            Offer((KNOWN, "yesterday"), tr("Yesterday"), yesterday),
            Offer((KNOWN, "week"), tr("Last week"), last_week),
            Offer((KNOWN, "run"), tr("Previous run"), earlier),
        ]

    def _list(self, offers: list[Offer]) -> None:
        super()._list(offers)
        similar = [offer for offer in offers if offer.key[0] == _SIMILAR]
        replace_contents(self._similar, list(map(self._entry, similar)))

    def _similar_offers(self, *, scaled: bool) -> list[Offer]:
        desk = self.desk
        found = desk.similar_to(self.day.day) if self.day.day else None
        absence = tr("The history has no whole day to compare with.")
        if desk.session.is_checking(desk.area):
            absence = tr("Looking through the history…")
        self._no_similar.tell("" if found else absence)
        tip = tr("That day's load, as it was measured.")
        if scaled:
            tip = tr("That day's load, multiplied to bring it to the forecast's level.")
        return [
            Offer(
                (_SIMILAR, str(rank)),
                tr("{day}, times {scale:.2f}", day=long_day(each.day), scale=each.scale)
                if scaled
                else long_day(each.day),
                each.curve,
                " · ".join(map(str, each.why)).replace(" °", "\u00a0°"),
                tip,
            )
            for rank, each in enumerate(found or ())
        ]
