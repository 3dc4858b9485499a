"""What stays the same in a file's name from one day to the next."""

import re
import unicodedata

_ENDING = re.compile(r"(\.(csv|tsv|txt|dat|json|xlsx|xlsm))+(?=$| \[)", re.IGNORECASE)
_MONTH = (
    "jan(eiro|uary)?|fev(ereiro)?|feb(ruary)?|mar([cç]o|ch)?|abr(il)?|apr(il)?|maio?|may|"
    "jun(ho|e)?|jul(ho|y)?|ago(sto)?|aug(ust)?|set(embro)?|sep(tember)?|out(ubro)?|oct(ober)?|"
    "nov(embro|ember)?|dez(embro)?|dec(ember)?"
)
_DAY = r"(?<![a-z])[0-3]\d[-_. ]?"
_TIME = r"(?:[ _T-]?[0-2]\d[-_.h:]?[0-5]\d(?:[-_.:]?[0-5]\d)?)?"
_DATE = re.compile(
    rf"(?<!\d)((19|20)\d\d([-_.]?\d\d){{2}}{_TIME}|\d\d[-_.]?\d\d[-_.]?(19|20)\d\d{_TIME}|"
    rf"({_DAY})?(?<![a-z])({_MONTH})[-_. ]?(\d\d){{1,2}}|{_DAY}({_MONTH})(?![a-z])|"
    r"\d\d[-_.]\d\d[-_.]\d\d|\d\d[-.](19|20)\d\d|(19|20)\d\d([-_.]?\d\d)?|"
    r"[0-3]\d[-.][01]\d)(?!\d)|\(\d+\)",
    re.IGNORECASE,
)
# Six digits may as well be a meter's number, so they stay in the name of an area.
_SHORT_DATE = re.compile(r"(?<!\d)[0-3]\d[01]\d[0-3]\d(?!\d)")
_PLAIN_SHEET = re.compile(rf"(plan(ilha)?|sheet|folha|hoja|dados|data|{_MONTH})?[\s_]*\d*", re.I)


def file_label(file_name: str) -> str:
    """A file's name without its ending and dates, which the files of one series share.

    The name of a sheet, as in `load.xlsx [South]`, is kept if it says anything.
    """
    book, sheet = split_sheet(file_name)
    return f"{_without_dates(_ENDING.sub('', book))} {sheet_label(sheet)}".strip()


def sheet_label(sheet: str) -> str:
    label = _without_dates(sheet)
    return "" if _PLAIN_SHEET.fullmatch(label) else label


def with_sheet(name: str, sheet: str) -> str:
    return f"{name} [{sheet}]"


def split_sheet(name: str) -> tuple[str, str]:
    """The workbook and the sheet. Excel allows no bracket in a sheet's name."""
    match = re.fullmatch(r"(.*) \[([^\[\]]*)\]", name, re.DOTALL)
    return (match[1], match[2]) if match else (name, "")


def layout_of(file_name: str, header: list[str]) -> str:
    """Equal for files that differ only by the dates in their names and by their rows."""
    text = "|".join([_SHORT_DATE.sub("", file_label(file_name)), *header])
    letters = unicodedata.normalize("NFKD", text).casefold()
    return "".join(letter for letter in letters if letter.isalnum() or letter == "|")


def _without_dates(name: str) -> str:
    name = "".join(filter(str.isprintable, _DATE.sub("", unicodedata.normalize("NFC", name))))
    return re.sub(r"([\s_.-])[\s_.-]+", r"\1", name).strip(" _.-")
