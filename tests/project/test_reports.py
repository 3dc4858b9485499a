from dataclasses import replace

import openpyxl
import pytest
from pypdf import PdfReader

from mirante import write_report, write_workbook
from mirante.i18n import Message
from tests.project.steps import AWKWARD, START, added, adjust, approve, quick_run


@pytest.fixture
def reviewed(project):
    """SE/CO approved with an adjustment, S changed since its approval, and the rest untouched."""
    adjust(project, 1, "SE", added(9000, AWKWARD))
    approve(project, 1, ["SE", "S"], name="=cmd|' /c calc'!A0", comment="<r><t>bold</t></r>")
    adjust(project, 1, "S", added(9000, "mailto:someone"))
    return project


def pages_of(project, run_id, path):
    write_report(project, run_id, path)
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def test_the_report_has_a_page_for_each_area_and_marks_drafts(reviewed, tmp_path):
    pages = pages_of(reviewed, 1, tmp_path / "r.pdf")
    assert ["DRAFT" in page for page in pages] == [False, True, True, True, True]
    assert all("Synthetic demo data" in page for page in pages)
    southeast, south = pages[:2]
    day = reviewed.review(1).approved("SE").days[1]
    for expected in (
        "Load forecast of SE/CO",
        f"{day.mean:,.0f}",
        f"{day.peak:,.0f}",
        "Add 9,000 MW, from 2025-06-10 16:00",
        "=1+1 <b>São</b> & '); DROP TABLE run;-- ../[U+4E2D][U+1F50C][U+0000][U+D800]",
        "approved by =cmd|' /c calc'!A0",
        "<r><t>bold</t></r>",
    ):
        assert expected in southeast
    assert "outside the interval" in southeast.split("Acknowledged warnings")[1]
    assert "changed since its approval" in south
    assert "outside the interval" in south.split("Open warnings")[1]


def test_a_long_draft_is_marked_on_every_page_and_failures_are_told(project, four, tmp_path):
    run = quick_run(replace(four, synthetic=False), areas=["S"], days=14)
    run_id = project.add_run(replace(run, failures={"N": Message("No load.")}))
    adjust(project, run_id, "S", added(5, "word " * 2000 + "x" * 500 + " last"))
    *pages, failures = pages_of(project, run_id, tmp_path / "r.pdf")
    assert len(pages) > 1
    assert all("DRAFT" in page and "Synthetic" not in page for page in pages)
    assert " ".join(pages).count("word") == 2000
    assert "N has no forecast. No load." in failures


def test_the_workbook_has_numbers_dates_and_plain_text(reviewed, run, tmp_path):
    write_workbook(reviewed, 1, tmp_path / "r.xlsx")
    book = openpyxl.load_workbook(tmp_path / "r.xlsx")
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert not [cell for cell in cells if cell.data_type == "f" or cell.hyperlink]
    for sheet in book:
        assert "Synthetic" in sheet["A1"].value
        assert "DRAFT, and not for submission: S, NE, N, SIN." in sheet["A1"].value
    rows = {sheet.title: list(sheet.iter_rows(min_row=3, values_only=True)) for sheet in book}
    assert len(rows["Load"]) == 5 * 240
    assert rows["Load"][0][:3] == ("SE/CO", "Approved", START)
    assert {row[1] for row in rows["Load"][240:]} == {"DRAFT"}
    model = run.forecasts["SE"].load.values[80]
    assert rows["Load"][80][5:7] == pytest.approx((model, model + 9000))
    assert rows["Patamares"][0][6] == pytest.approx(run.forecasts["SE"].patamares[0].load)
    assert rows["Adjustments"][0][-1].startswith(AWKWARD[:-2])
    _, _, _, revision, name, _, comment = rows["Approvals"][0]
    assert (revision, name, comment.strip()) == (1, "=cmd|' /c calc'!A0", "<r><t>bold</t></r>")
