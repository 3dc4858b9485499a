"""Other curves, each of which can be laid over the forecast."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QPushButton, QSizePolicy, QWidget

from mirante.errors import MiranteError
from mirante.i18n import tr
from mirante.models import model_label
from mirante.results import Forecast
from mirante.review import comparisons
from mirante.series import Series
from mirante_desktop import theme
from mirante_desktop.chart.curves import Overlay
from mirante_desktop.chart.lines import COMPARED, Line
from mirante_desktop.review.desk import Desk
from mirante_desktop.review.model_curves import ModelCurves
from mirante_desktop.review.parts import Panel, Remark
from mirante_desktop.review.references import choose_curve_file, read_curve
from mirante_desktop.widgets.basics import (
    button,
    column,
    label,
    plain_tooltip,
    replace_contents,
    row,
    without_mnemonics,
)
from mirante_desktop.widgets.model_choice import ModelMenu, model_tip, short_label
from mirante_desktop.widgets.working import Working

_LONGEST_NAME = 28
KNOWN, _MODEL, IMPORTED = "known", "model", "imported"


@dataclass(frozen=True)
class Offer:
    """`key` outlives a change of day or area, so that what was ticked stays ticked."""

    key: tuple[str, str]
    name: str
    curve: Series | None = None
    detail: str = ""
    tip: str = ""


class ComparePanel(Panel):
    curve_ticked = Signal()

    def __init__(self, desk: Desk) -> None:
        super().__init__(tr("Compare"), desk)
        self.boxes: dict[str, QCheckBox] = {}
        self._offers: list[Offer] = []
        self._ticked: dict[tuple[str, str], Line] = {}
        self._models = ModelCurves(desk)
        self._references: dict[str, Series] = {}
        self._others, self._below = column(spacing=3), column(spacing=4)
        self.remark = Remark()
        self.add = button(tr("Import a curve…"), self._import, "link")
        self.models = QPushButton(tr("Models"))
        self.models.setProperty("role", "quiet_menu")
        self.models.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.model_menu = ModelMenu(self.models, several=True)
        self.model_menu.offer_weekly(desk.weekly)
        self.models.setMenu(self.model_menu)
        self.working = Working(self._cancel_models)
        self.hold(
            column(
                row(label(tr("Other curves"), "heading"), None, self.models, self.add, spacing=2),
                self.working,
                self.remark,
                self._others,
                self._below,
                None,
                spacing=4,
            )
        )
        self.model_menu.picked.connect(lambda name, ticked: self._tick((_MODEL, name), ticked))
        self._models.started.connect(self._tell_of_work)
        self._models.progressed.connect(self.working.advance)
        self._models.stopped.connect(self.working.end)
        self._models.arrived.connect(self._refresh)
        self._models.failed.connect(self._drop_model)
        desk.moved.connect(self._start_afresh)
        desk.changed.connect(self._refresh)

    def _start_afresh(self) -> None:
        self._references, self.overlays = {}, ()
        self.remark.hide()
        if self.desk.versions:
            self._change_references(lambda: None)

    def _refresh(self) -> None:
        versions = self.desk.versions
        offers = []
        if versions:
            offers = self._all_offers(versions.model)
            self._ask_models(versions.model)
        self.add.setEnabled(not self.desk.session.read_only)
        if list(map(_look, offers)) != list(map(_look, self._offers)):
            self._list(offers)
        self._offers = offers
        for offer in offers:
            self.boxes[offer.name].setChecked(offer.key in self._ticked and _is_available(offer))
        self.lay_over(
            self._overlay(offer, offer.curve)
            for offer in offers
            if offer.curve and offer.key in self._ticked
        )

    def _own_offers(self, forecast: Forecast) -> list[Offer]:
        """Those that only this kind of run has."""
        raise NotImplementedError

    def _overlay(self, offer: Offer, curve: Series) -> Overlay:
        return Overlay(_shortened(offer.name), curve, self._ticked[offer.key])

    def _all_offers(self, forecast: Forecast) -> list[Offer]:
        offers = self._own_offers(forecast)
        for name in self._other_models(forecast):
            title = tr("Model: {name}", name=short_label(name))
            offers.append(Offer((_MODEL, name), title, self._models.of(name), tip=model_tip(name)))
        for name, series in self._references.items():
            curve = comparisons.other_curve(series, forecast)
            offers.append(Offer((IMPORTED, name), tr("File: {name}", name=name), curve))
        return [
            offer if offer.curve and len(offer.curve.trimmed()) else replace(offer, curve=None)
            for offer in offers
        ]

    def _other_models(self, forecast: Forecast) -> list[str]:
        return [name for kind, name in self._ticked if kind == _MODEL and name != forecast.model]

    def _ask_models(self, forecast: Forecast) -> None:
        wanted = self._other_models(forecast)
        self.model_menu.show_ticked([forecast.model, *wanted])
        for name, choice in self.model_menu.choices.items():
            choice.setEnabled(name != forecast.model)
        self._models.want(wanted)

    def _tell_of_work(self, name: str) -> None:
        self.working.begin(tr("Forecasting with {model}", model=model_label(name)))

    def _cancel_models(self) -> None:
        for kind, name in list(self._ticked):
            if kind == _MODEL and self._models.of(name) is None:
                del self._ticked[kind, name]
        self._refresh()

    def _drop_model(self, name: str, cause: str) -> None:
        self._tick((_MODEL, name), False)
        self.remark.refuse(tr("{model}: {cause}", model=model_label(name), cause=cause))

    def _list(self, offers: list[Offer]) -> None:
        self.boxes = {}
        known = [self._entry(offer) for offer in offers if offer.key[0] == KNOWN]
        others = [_side_by_side(known[at : at + 2]) for at in range(0, len(known), 2)]
        others += [self._entry(offer) for offer in offers if offer.key[0] in (_MODEL, IMPORTED)]
        replace_contents(self._others, others)

    def _entry(self, offer: Offer) -> QWidget:
        box = self.boxes[offer.name] = QCheckBox(without_mnemonics(offer.name))
        box.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        box.clicked.connect(lambda ticked: self._tick(offer.key, ticked))
        box.setEnabled(_is_available(offer))
        tip = (
            (offer.tip or offer.name) if box.isEnabled() else tr("It has no values for these days.")
        )
        box.setToolTip(plain_tooltip(tip))
        top = row((box, 1))
        if offer.key[0] == IMPORTED and not self.desk.session.read_only:
            remove = button("", partial(self._remove, offer.key[1]), "quiet")
            remove.setIcon(theme.icon("close"))
            remove.setAccessibleName(tr("Remove this curve from the project"))
            remove.setToolTip(remove.accessibleName())
            top.addWidget(remove)
        lines = column(top, spacing=0)
        if offer.detail:
            lines.addLayout(row(24, (label(offer.detail, "muted", wrap=True), 1), spacing=0))
        entry = QWidget()
        entry.setLayout(lines)
        return entry

    def _tick(self, key: tuple[str, str], ticked: bool) -> None:
        self._ticked.pop(key, None)
        if ticked:
            self.remark.hide()
            # With no kind of line left to tell it by, the oldest gives way.
            if len(self._ticked) == len(COMPARED):
                del self._ticked[next(iter(self._ticked))]
            self._ticked[key] = next(line for line in COMPARED if line not in self._ticked.values())
            self.curve_ticked.emit()
        self._refresh()

    def _import(self) -> None:
        desk = self.desk
        if (path := choose_curve_file(self)) is None or desk.versions is None:
            return
        self.remark.tell(tr("Reading {name}…", name=path.name))
        work = partial(read_curve, path, desk.workspace.contents.dataset, desk.versions.model)
        desk.work_out("reference", work, partial(self._keep, path), self.remark.refuse)

    def _keep(self, path: Path, curve: Series) -> None:
        self.remark.hide()
        project, area = self.desk.workspace.project, self.desk.area
        self._change_references(lambda: project.add_reference(area, path.stem, curve))
        self._tick((IMPORTED, path.stem), True)

    def _remove(self, name: str) -> None:
        project, area = self.desk.workspace.project, self.desk.area
        self._change_references(lambda: project.remove_reference(area, name))
        self._tick((IMPORTED, name), False)

    def _change_references(self, change: Callable[[], None]) -> None:
        try:
            change()
            self._references = self.desk.workspace.project.references(self.desk.area)
        except MiranteError as error:
            self.remark.refuse(str(error))


def _side_by_side(entries: list[QWidget]) -> QWidget:
    pair = QWidget()
    pair.setLayout(row(*zip(entries, (4, 5), strict=False), spacing=4))
    return pair


def _is_available(offer: Offer) -> bool:
    """A model is listed while it is still being run."""
    return offer.curve is not None or offer.key[0] == _MODEL


def _look(offer: Offer) -> tuple[str, str, bool]:
    return offer.name, offer.detail, _is_available(offer)


def _shortened(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"
