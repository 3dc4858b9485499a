"""The import preview, and the answers that a project remembers."""

from datetime import datetime

import pytest

from mirante import FileError, Project, read
from mirante.readers.doubts import DoubtKind, Standing
from mirante.readers.file_names import layout_of
from mirante.readers.preview import preview
from mirante.series import DAY, HOUR


def day_of(stamp, value=900):
    return [(f"{stamp} {hour}:00", value + hour) for hour in range(24)]


def doubt(seen, kind):
    (found,) = (each for each in seen.doubts if each.kind is kind)
    return found


def asked(seen):
    return {each.kind.value for each in seen.doubts if each.standing.needs_asking}


@pytest.mark.parametrize(
    "name", ["deck-2021-06", "deck-2021-01", "curva-carga/CURVA_CARGA_2018.csv", "weather/inmet"]
)
def test_published_formats_go_straight_in(shared_data, name):
    seen = preview([shared_data / name])
    assert (seen.needs_asking, seen.error) == (False, None)
    assert seen.files[0].series[0].count > 8000


def test_rows_as_read_stand_beside_the_files_own_lines(write):
    rows = [(f"13/03/2023 {hour}:00", 900 + hour, 20) for hour in range(24, 0, -1)]
    (file,) = preview([write("x.csv", "Title\ntime,Sul,temp_C", rows)]).files
    load, weather = file.series
    assert (load.area, load.unit, load.step, load.count) == ("S", "MW", HOUR, 24)
    assert (load.start, load.end) == (datetime(2023, 3, 13), datetime(2023, 3, 14))
    first = load.first_rows[0]
    assert dict(file.first_lines)[first.line] == "13/03/2023 24:00,924,20"
    assert (first.start, first.value) == (datetime(2023, 3, 13, 23), 924)
    assert (weather.name, weather.unit, weather.is_load) == ("temp_C", "°C", False)


def test_tomorrows_file_is_read_as_todays_was_answered(write, tmp_path):
    header = "time,load,demand"

    def rows(day):
        return [(time, 1, f"{value / 1000:.3f}") for time, value in day_of(f"03/0{day}/2023", 7000)]

    today = [write("meter_2023-03-04.csv", header, rows(4))]
    with Project.untitled() as project:
        project.save_as(tmp_path / "p.mirante")
        seen = project.preview(today)
        blocking = doubt(seen, DoubtKind.LOAD_COLUMNS)
        assert blocking.standing is Standing.BLOCKING
        assert [each.value for each in blocking.alternatives] == ["load", "demand"]
        with pytest.raises(FileError, match="--load-column"):
            seen.accepted()
        answers = [blocking.answered("demand")]
        seen = project.preview(today, answers)
        assert asked(seen) == {"date_order", "decimal_mark", "stamps", "area", "unit"}
        assert not any("--" in str(each.reason) for each in seen.doubts)
        given = {"date_order": "mdy", "decimal_mark": "comma", "area": "Campus", "unit": "kW"}
        answers += [doubt(seen, DoubtKind(kind)).answered(value) for kind, value in given.items()]
        project.add_data(project.preview(today, answers).accepted())
    with Project.open(tmp_path / "p.mirante") as project:
        tomorrow = write("meter_2023-03-05 (1).csv", header, rows(5))
        assert not project.preview([tomorrow]).needs_asking
        assert project.preview([write("other.csv", header, rows(5))]).needs_asking
        report = project.import_files(tomorrow)
        ((code, area),) = project.dataset.areas.items()
    assert (code, area.unit, area.load.start) == ("Campus", "kW", datetime(2023, 3, 4))
    assert area.load.values.tolist() == [7000 + hour for hour in range(24)] * 2
    assert "24 value(s) of load were added" in str(report[0])


def test_what_one_file_showed_settles_the_next(write):
    held = read(write("SE_1.csv", "time,load", day_of("03/31/2023")))
    seen = preview([write("SE_1.csv", "time,load", day_of("04/01/2023"))], held=held)
    assert seen.accepted().areas["SE"].load.start == datetime(2023, 4, 1)
    # Nobody saw the assumption about the stamps, so it is still asked.
    assert asked(seen) == {"stamps"}


def test_a_file_that_contradicts_the_last_is_asked_about(write):
    held = preview([write("SE.csv", "time,load", day_of("2023-03-13"))]).accepted()
    ending = [(f"2023-03-14 {hour}:00", 900) for hour in range(1, 25)]
    assert asked(preview([write("SE.csv", "time,load", ending)], held=held)) == {"stamps"}


def test_a_choice_that_no_longer_fits_blocks(write):
    held = read(write("SE.csv", "time,load", day_of("03/04/2023")), date_order="mdy")
    seen = preview([write("SE.csv", "time,load", day_of("13/04/2023"))], held=held)
    assert (seen.error.line, doubt(seen, DoubtKind.DATE_ORDER).standing) == (2, Standing.BLOCKING)


def test_clock_and_zone(write):
    paths = [write("SE.csv", "time,load", day_of("2023-03-13"))]
    answers = [doubt(preview(paths), DoubtKind.CLOCK).answered("utc")]
    seen = preview(paths, answers)
    assert seen.accepted().areas["SE"].load.start == datetime(2023, 3, 12, 21)
    wrong = preview(paths, [*answers, doubt(seen, DoubtKind.TIMEZONE).answered("Manaos")])
    mended = doubt(wrong, DoubtKind.TIMEZONE).answered("America/Manaus")
    dataset = preview(paths, [*answers, mended]).accepted()
    assert (dataset.timezone, dataset.areas["SE"].load.start.hour) == ("America/Manaus", 20)


def test_a_cold_spell_in_fahrenheit_is_asked_about_or_remembered(write):
    load = read(write("SE.csv", "time,load", day_of("2023-03-13") + day_of("2023-03-14")))
    cold = [(time, 23) for time, _ in day_of("2023-03-14")]
    assert "°C was assumed" in str(read(write("w.csv", "utc,temp", cold)).notes[0])
    held = read(write("w.csv", "utc,temp", day_of("2023-03-13", 50))).added_to(load)
    seen = preview([write("w.csv", "utc,temp", cold)], held=held)
    assert not seen.needs_asking
    assert seen.files[0].series[0].first_rows[0].value == -5


def test_another_column_shows_the_decimal_mark(write):
    rows = [f"{datetime(2023, 3, 13) + n * HOUR};1.234;5.5" for n in range(24)]
    assert read(write("x.csv", "time;Carga A;Carga B", rows)).areas["A"].load.values[0] == 1.234


def test_a_fault_that_no_answer_mends_is_not_a_question(write):
    seen = preview([write("x.csv", "time,load", [(datetime(2023, 3, 13) + DAY, 1), ("?", 2)])])
    assert (seen.needs_asking, seen.dataset, seen.error.line) == (False, None, 3)


@pytest.mark.parametrize(
    "date",
    ["2021-06-16", "20210616_0700", "16.06.2021", "16-06-21", "160621", "16jun2021", "junho 2021"],
)
def test_a_layout_ignores_dates_but_not_numbers_or_units(date):
    assert layout_of(f"Carga {date}.CSV", ["t", "MW"]) == layout_of("carga.csv", ["T", "mw"])
    assert layout_of(f"usina1_{date}.csv", []) != layout_of(f"usina2_{date}.csv", [])
    assert layout_of("a.csv", ["Carga (kW)"]) != layout_of("a.csv", ["Carga (MW)"])
