"""The report's page, colours and paragraph styles."""

from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle

from mirante.exports.reports.pdf_text import BOLD, FONT

MARGIN = 42
WIDTH = A4[0] - 2 * MARGIN
RED, GREY, RULE = HexColor("#b3261e"), HexColor("#555555"), HexColor("#cccccc")
BODY = ParagraphStyle("body", fontName=FONT, fontSize=8.5, leading=11, spaceAfter=2)
SMALL = ParagraphStyle("small", BODY, fontSize=7.5, leading=9.5, textColor=GREY, spaceBefore=2)
TITLE = ParagraphStyle("title", fontName=BOLD, fontSize=16, leading=21)
HEADING = ParagraphStyle("heading", BODY, fontName=BOLD, fontSize=10, spaceBefore=9, spaceAfter=3)
