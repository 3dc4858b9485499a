"""Any text, as the report's font can show it and never as markup."""

import unicodedata
from html import escape

from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Paragraph

FONT, BOLD = "Helvetica", "Helvetica-Bold"
_FONT_ENCODING = "cp1252"


def printable(text: str) -> str:
    """A character that the font lacks is given by its code, so that nothing is dropped."""
    composed = " ".join(unicodedata.normalize("NFC", text).split())
    return "".join(
        each
        if each.isprintable() and each.encode(_FONT_ENCODING, errors="ignore")
        else f"[U+{ord(each):04X}]"
        for each in composed
    )


def paragraph(text: object, style: ParagraphStyle) -> Paragraph:
    lines = (escape(printable(line), quote=False) for line in str(text).splitlines())
    return Paragraph("<br/>".join(lines), style)
