import shutil
import sqlite3
from contextlib import closing
from hashlib import sha256

import numpy as np
import pytest

import mirante
from mirante import AreaState, Project
from mirante.project.schema import FORMAT_VERSION
from mirante.series import DAY
from tests.project import make_format_sample as sample
from tests.project.steps import START, added, in_pesada


def tables_of(path):
    with closing(sqlite3.connect(f"{path.as_uri()}?mode=ro", uri=True)) as database:
        rows = database.execute("SELECT name, sql FROM sqlite_master WHERE sql IS NOT NULL")
        return {name: " ".join(sql.split()) for name, sql in rows}


def test_the_tables_change_only_with_a_new_version(project):
    assert tables_of(project.path) == tables_of(sample.sample_path(FORMAT_VERSION)), (
        "raise FORMAT_VERSION, and add a migration and a sample"
    )


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
def test_a_project_of_each_format_opens_whole(version, tmp_path):
    path = shutil.copy(sample.sample_path(version), tmp_path)
    with Project.open(path) as project:
        dataset, southeast = project.dataset, project.dataset.areas["SE"]
        assert (list(dataset.areas), dataset.tree.parts("Total")) == (["SE", "S"], ["SE", "S"])
        assert (dataset.synthetic, dataset.sources) == (True, (sample.SOURCE,))
        assert (southeast.load.start, southeast.load.end) == (START - 68 * DAY, START + 2 * DAY)
        assert (southeast.weather, southeast.edits) == ((sample.STATION,), (sample.EDIT,))
        assert (southeast.holidays, len(southeast.day_edits)) == ("BR-SP", 1)
        assert project.references("SE") == {"Programme": sample.PROGRAMME}

        *weekly, what_if, export, revision, run = project.history()
        assert project.run(what_if.run_id).forecasts["S"].scenario == sample.WHAT_IF
        review = project.review(run.run_id)
        assert review.run.sources == dataset.sources
        assert {review.state(area) for area in ("SE", "S", "Total")} == {AreaState.APPROVED}
        assert review.redo("S").draft("S").adjustments == (sample.DRAWN,)
        approval = review.latest_approval("SE")
        assert (approval.name, approval.comment) == ("Operator A", "Synthetic sample")
        assert approval.adjustments == (added(9000, "Jogo às 16h"),)
        assert "outside_interval" in [alert.kind for alert in approval.acknowledged]
        difference = project.compare(run, revision, "Total").difference.values
        assert difference.sum() == pytest.approx(4 * 9000)
        assert np.count_nonzero(np.abs(difference) > 1e-6) == 4
        assert [score.run_id for score in project.run_scores("SE")] == [1]

        assert project.export_record(export)["export"]["sha256"] == export.sha256
        for entry in (export, weekly[0]):
            mirante.export_approved(project, entry.run_id, tmp_path / "dp.dat")
            assert sha256((tmp_path / "dp.dat").read_bytes()).hexdigest() == entry.sha256

        assert [entry.pmo.saturday for entry in weekly] == [sample.WEEKLY_START] * 3
        review = project.review(weekly[0].run_id)
        model, approved = review.run.forecasts["S"], review.approved("S")
        assert review.latest_approval("S").adjustments == (in_pesada(model, 300),)
        pesada = [each.stages[0].loads[0].load for each in (model, approved)]
        assert pesada[1] - pesada[0] == pytest.approx(300)

        inflows = project.inflows.run(1)
        assert (inflows.values.shape, inflows.seed) == ((4, 5, 3), 7)
        assert inflows.months[0] == project.inflows.history().end == sample.INFLOWS.end
        assert inflows.tables["errors"].column("area") == ["SE", "S", "NE", "N"]
