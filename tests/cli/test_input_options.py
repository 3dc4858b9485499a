import argparse
from datetime import datetime

import pytest

from mirante import MiranteError, Project, read
from mirante.cli import inputs, options
from mirante.readers.doubts import DoubtKind
from mirante.series import HOUR


def parse(*words):
    parser = argparse.ArgumentParser()
    options.add_input_options(parser)
    return parser.parse_args(map(str, words))


def read_input(*words):
    return inputs.read_input(parse(*words))


def weather_names(dataset):
    return [column.name for area in dataset.areas.values() for column in area.weather]


@pytest.fixture
def load(tmp_path):
    rows = "".join(f"03/04/2023 {hour}:00,900,5,20\n" for hour in range(24))
    (tmp_path / "load.csv").write_text("time,load,other,temp\n" + rows)
    return tmp_path / "load.csv"


@pytest.fixture
def weather(tmp_path):
    (tmp_path / "w.csv").write_text("time,rio\n2023-04-03T12:00Z,25\n")
    return tmp_path / "w.csv"


def test_flags_settle_a_tables_doubts(load):
    flags = "--area X --stamps end --date-order mdy --load-column other --unit kW"
    area = read_input(load, *flags.split()).areas["X"]
    assert (area.load.start, area.load.values[0], area.unit) == (datetime(2023, 3, 3, 23), 5, "kW")


@pytest.mark.parametrize("in_project", [False, True])
def test_weather_is_added_on_the_given_clock(load, weather, tmp_path, in_project):
    source = tmp_path / "p.mirante" if in_project else load
    if in_project:
        with Project.untitled() as project:
            project.save_as(source)
            project.add_data(read(load))
    dataset = read_input(source, "--weather", weather, "--timezone", "Asia/Tokyo")
    assert (weather_names(dataset), dataset.timezone) == (["temp", "rio"], "Asia/Tokyo")
    assert dataset.areas["load"].weather[1].observed.start == datetime(2023, 4, 3) + 21 * HOUR
    assert weather_names(read_input(source, "--weather", weather, "--no-weather")) == ["rio"]


def test_weather_files_are_never_written_over(load, weather):
    assert inputs.input_paths(parse(load, "--weather", weather)) == [load, weather]


def test_weather_alone_is_refused_with_advice(weather):
    with pytest.raises(MiranteError, match=r"no load in w\.csv"):
        read_input(weather)


@pytest.mark.parametrize(
    "text", ["0.5,1,1.5", "0.5, 1, 1.5", "0,5;1;1,5", "0,5; 1; 1,5", "0,5 1 1.5"]
)
def test_temperature_error(load, text):
    assert read_input(load, "--temperature-error", text).temperature_error == (0.5, 1, 1.5)


def test_a_wrong_temperature_error_is_refused(load, capsys):
    for text in ("1,50", "nan"):
        with pytest.raises(MiranteError, match="from 0 to 10 °C"):
            read_input(load, "--temperature-error", text)
    with pytest.raises(SystemExit):
        parse(load, "--temperature-error", "warm")
    assert "not a list of numbers" in capsys.readouterr().err


def test_every_doubt_has_an_option():
    parser = argparse.ArgumentParser()
    options.add_input_options(parser)
    assert {kind.option for kind in DoubtKind} <= set(parser.format_help().split())


def test_flags_settle_marks_clocks_and_degrees(tmp_path):
    rows = "".join(f"2023-04-03 {hour}:00;1.234;23\n" for hour in range(24))
    (tmp_path / "x.csv").write_text("time;load;temp\n" + rows)
    flags = "--decimal-mark point --clock utc --temperature-unit F"
    area = read_input(tmp_path / "x.csv", *flags.split()).areas["x"]
    assert (area.load.start, area.load.values[0]) == (datetime(2023, 4, 2, 21), 1.234)
    assert area.weather[0].observed.values[0] == -5
