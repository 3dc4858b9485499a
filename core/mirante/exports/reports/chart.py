"""The chart on an area's page of the report."""

from collections.abc import Sequence
from itertools import chain
from typing import Any

import numpy as np
from reportlab.graphics.charts.axes import YValueAxis
from reportlab.graphics.shapes import Drawing, Line, Polygon, PolyLine, String
from reportlab.lib.colors import Color, HexColor
from reportlab.pdfbase.pdfmetrics import stringWidth

from mirante.calendars.patamares import Patamar
from mirante.exports.reports.contents import AreaReport, part_name
from mirante.exports.reports.pdf_text import FONT, printable
from mirante.i18n import format_day, format_number, tr, weekday_name
from mirante.results import Forecast
from mirante.series import Floats, midnight

_HEIGHT, _LEFT, _BOTTOM, _TOP = 220, 44, 16, 20
_TEXT_SIZE, _DAY_LABEL_WIDTH = 7.5, 64
_WIDE, _NARROW = HexColor("#e4ecf5"), HexColor("#c3d4e8")
_MODEL, _CURRENT, _GRID = HexColor("#555555"), HexColor("#123f73"), HexColor("#cccccc")
_PATAMAR_COLOURS = {
    Patamar.PESADA: HexColor("#b4530a"),
    Patamar.MEDIA: HexColor("#7a4fa3"),
    Patamar.LEVE: HexColor("#1b7f5c"),
}


def load_chart(area: AreaReport, width: float) -> Drawing:
    """The model's curve dashed, and the approved or draft one solid within its intervals."""
    current, load = area.current, area.current.load
    drawing, span = Drawing(width, _HEIGHT), width - _LEFT
    axis = _axis(
        area,
        width,
        [each.tolist() for each in (current.lo95, current.hi95, area.model.load.values)],
    )
    across = (_LEFT + span * (np.arange(len(load)) + 0.5) / len(load)).tolist()

    def points(values: Floats, order: int = 1) -> list[float]:
        pairs = list(zip(across, map(axis.scale, values.tolist()), strict=True))
        return list(chain.from_iterable(pairs[::order]))

    for low, high, colour in (
        (current.lo95, current.hi95, _WIDE),
        (current.lo80, current.hi80, _NARROW),
    ):
        drawing.add(Polygon(points(low) + points(high, -1), fillColor=colour, strokeColor=None))
    axis.makeGrid(drawing)
    drawing.add(axis)
    free_from = 0.0
    for day in current.days:
        x = _LEFT + span * max(load.index_of(midnight(day.day)), 0) / len(load)
        drawing.add(Line(x, _BOTTOM, x, _HEIGHT - _TOP, strokeColor=_GRID, strokeWidth=0.5))
        if free_from <= x <= width - _DAY_LABEL_WIDTH + 8:
            drawing.add(_text(x + 2, 5, f"{weekday_name(day.day)} {format_day(day.day)}"))
            free_from = x + _DAY_LABEL_WIDTH
    drawing.add(_model_line(points(area.model.load.values)))
    drawing.add(_current_line(points(load.values)))
    _add_legend(drawing, area)
    return drawing


def stage_chart(area: AreaReport, width: float) -> Drawing:
    """A step for each stage: its mean within its intervals, and the mean of each patamar."""
    current, load = area.current, area.current.load
    drawing = Drawing(width, _HEIGHT)
    parts = [
        part
        for each in (current, area.model)
        for stage in each.stages
        for part in area.loads_of(stage)
    ]
    whole = [bound for stage in current.stages for bound in stage.whole.bounds]
    axis = _axis(area, width, [[part.load for part in parts], whole])
    edges = [
        [
            _LEFT + (width - _LEFT) * load.index_of(edge) / len(load)
            for edge in (stage.start, stage.end)
        ]
        for stage in current.stages
    ]

    def steps(forecast: Forecast, patamar: Patamar | None) -> list[float]:
        return [
            coordinate
            for stage, across in zip(forecast.stages, edges, strict=True)
            if (part := stage.of(patamar))
            for x in across
            for coordinate in (x, axis.scale(part.load))
        ]

    for stage, (left, right) in zip(current.stages, edges, strict=True):
        lo95, lo80, hi80, hi95 = map(axis.scale, stage.whole.bounds)
        for low, high, colour in ((lo95, hi95, _WIDE), (lo80, hi80, _NARROW)):
            corners = [left, low, right, low, right, high, left, high]
            drawing.add(Polygon(corners, fillColor=colour, strokeColor=None))
        drawing.add(Line(left, _BOTTOM, left, _HEIGHT - _TOP, strokeColor=_GRID, strokeWidth=0.5))
        drawing.add(_text(left + 2, 5, format_day(stage.start.date())))
    axis.makeGrid(drawing)
    drawing.add(axis)
    name_end = width
    for patamar, colour in (*_PATAMAR_COLOURS.items(), (None, _CURRENT)):
        if patamar in area.stage_parts and (points := steps(current, patamar)):
            drawing.add(_model_line(steps(area.model, patamar)))
            drawing.add(_current_line(points, colour))
            # Named on the line, for a print without colour. Staggered, since lines may meet.
            name = part_name(patamar)
            name_end -= stringWidth(printable(name), FONT, _TEXT_SIZE) + 4
            level = float(np.interp(name_end, points[::2], points[1::2]))
            drawing.add(_text(name_end, level + 3, name))
    _add_stage_legend(drawing, area)
    return drawing


def _axis(area: AreaReport, width: float, values: Sequence[Sequence[float]]) -> Any:
    axis: Any = YValueAxis()
    axis.setPosition(_LEFT, _BOTTOM, _HEIGHT - _BOTTOM - _TOP)
    axis.rangeRound, axis.maximumTicks = "both", 8
    axis.labels.fontName, axis.labels.fontSize = FONT, _TEXT_SIZE
    axis.labelTextFormat = lambda value: format_number(value, area.decimals)
    axis.strokeColor = axis.gridStrokeColor = _GRID
    axis.gridStrokeWidth = 0.3
    axis.visibleGrid, axis.gridStart, axis.gridEnd = True, _LEFT, width
    axis.configure(values)
    return axis


def _add_stage_legend(drawing: Drawing, area: AreaReport) -> None:
    y, x = _HEIGHT - 9, float(_LEFT)
    drawing.add(_text(8, y, area.model.unit))
    lines = {p.label: colour for p, colour in _PATAMAR_COLOURS.items() if area.with_patamares}
    bands = {tr("80 % interval"): _NARROW, tr("95 % interval"): _WIDE}
    lines[tr("All hours")] = _CURRENT
    for name in (*lines, *bands, tr("Model")):
        if name in lines:
            drawing.add(_current_line([x, y + 3, x + 14, y + 3], lines[name]))
        elif name in bands:
            drawing.add(Line(x, y + 3, x + 14, y + 3, strokeColor=bands[name], strokeWidth=8))
        else:
            drawing.add(_model_line([x, y + 3, x + 14, y + 3]))
        drawing.add(_text(x + 17, y, name))
        x += 29 + stringWidth(printable(name), FONT, _TEXT_SIZE)


def _add_legend(drawing: Drawing, area: AreaReport) -> None:
    y = _HEIGHT - 9
    drawing.add(_text(8, y, area.model.unit))
    xs = [_LEFT + 105 * place for place in range(4)]
    drawing.add(_current_line([xs[0], y + 3, xs[0] + 18, y + 3]))
    drawing.add(_model_line([xs[1], y + 3, xs[1] + 18, y + 3]))
    for x, colour in zip(xs[2:], (_NARROW, _WIDE), strict=True):
        drawing.add(Line(x, y + 3, x + 18, y + 3, strokeColor=colour, strokeWidth=8))
    names = area.curve_name, tr("Model"), tr("80 % interval"), tr("95 % interval")
    for x, name in zip(xs, names, strict=True):
        drawing.add(_text(x + 22, y, name))


def _model_line(points: list[float]) -> PolyLine:
    return PolyLine(points, strokeColor=_MODEL, strokeWidth=0.8, strokeDashArray=[3, 2])


def _current_line(points: list[float], colour: Color = _CURRENT) -> PolyLine:
    return PolyLine(points, strokeColor=colour, strokeWidth=1.3, strokeLineJoin=1)


def _text(x: float, y: float, text: str) -> String:
    return String(x, y, printable(text), fontName=FONT, fontSize=_TEXT_SIZE)
