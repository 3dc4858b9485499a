"""The palette as colour-blind eyes see it, and the contrast of its texts."""

import tomllib
from itertools import combinations

import numpy as np
import pytest

from mirante_desktop.chart import lines
from mirante_resources import resource_path

PALETTE = tomllib.loads(resource_path("themes", "palette.toml").read_text(encoding="utf-8"))
# On linear RGB, at full severity, from Machado, Oliveira and Fernandes (2009).
EYES = {
    "usual": np.eye(3),
    "protan": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deutan": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritan": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}
TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])
TOLD_APART_BY_COLOR = [
    [f"series{number}" for number in range(1, 7)],
    ["measured", "forecast", "approved"],
    ["forecast", "what_if"],
    ["raw", "treated"],
    ["paint_pesada", "paint_media", "paint_leve"],
    ["surface", "failed_test"],
]
TEXTS_ON = {
    "surface": ["text", "muted", "focus", "error", "warning"],
    "window": ["text", "muted", "focus", "error", "warning"],
    "selection": ["text", "muted", "focus", "warning"],
    "accent": ["on_accent"],
    "error_back": ["text"],
    "warning_back": ["text", "warning", "focus"],
    "synthetic_back": ["synthetic"],
    "failed_test": ["text"],
}
LEAST_DIFFERENCE, LEAST_CONTRAST = 15, 4.5
themes = pytest.mark.parametrize("theme", ["light", "dark"])


def linear(code):
    value = np.array(list(bytes.fromhex(code[1:]))) / 255
    return np.where(value <= 0.04045, value / 12.92, ((value + 0.055) / 1.055) ** 2.4)


def lab(code, eyes):
    xyz = TO_XYZ @ np.clip(EYES[eyes] @ linear(code), 0, 1) / TO_XYZ.sum(axis=1)
    x, y, z = np.where(xyz > 0.008856, np.cbrt(xyz), 7.787 * xyz + 16 / 116)
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


def least_difference(one, other):
    return min(np.linalg.norm(lab(one, eyes) - lab(other, eyes)) for eyes in EYES)


def contrast(one, other):
    darker, lighter = sorted(TO_XYZ[1] @ linear(code) + 0.05 for code in (one, other))
    return lighter / darker


def test_the_measures_give_known_values():
    assert lab("#ff0000", "usual") == pytest.approx([53.2, 80.1, 67.2], abs=0.1)
    assert contrast("#767676", "#ffffff") == pytest.approx(4.54, abs=0.01)
    assert least_difference("#d62728", "#2ca02c") < LEAST_DIFFERENCE


@themes
def test_colors_that_stand_together_differ_for_all_eyes(theme):
    pairs = [pair for group in TOLD_APART_BY_COLOR for pair in combinations(group, 2)]
    found = {pair: least_difference(*(PALETTE[name][theme] for name in pair)) for pair in pairs}
    assert {pair: round(gap) for pair, gap in found.items() if gap < LEAST_DIFFERENCE} == {}


def test_curves_beside_the_forecast_differ_in_more_than_color():
    drawn = [lines.FORECAST, lines.MODEL, lines.WHAT_IF, lines.LEVEL, *lines.COMPARED]
    assert len({line.dashes for line in drawn}) == len(drawn)


@themes
def test_texts_stand_out_from_their_ground(theme):
    found = {
        (ink, ground): contrast(PALETTE[ink][theme], PALETTE[ground][theme])
        for ground, inks in TEXTS_ON.items()
        for ink in inks
    }
    assert {pair: round(each, 2) for pair, each in found.items() if each < LEAST_CONTRAST} == {}
