from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from mirante import FileError, MiranteError, read
from mirante.series import DAY, HOUR, MINUTE, Series

START = datetime(2023, 3, 13)
TIMES = [START + n * HOUR for n in range(48)]
CLEAN = Series(START, HOUR, 1000.5 + np.arange(48))
ROWS = list(zip(TIMES, CLEAN.values.tolist(), strict=True))
quick = settings(suppress_health_check=[HealthCheck.function_scoped_fixture])


def only_area(*paths, **options):
    ((name, area),) = read(*paths, **options).areas.items()
    return name, area


def notes_of(*paths, **options):
    return "\n".join(map(str, read(*paths, **options).notes))


def period(moment, step):
    return (moment - moment.replace(hour=0, minute=0)) // step + 1


# A header, and the cells for an interval's start and length.
TIME_FORMS = [
    (["time"], lambda t, step: [str(t)]),
    ([""], lambda t, step: [str(t)]),
    (["Datetime"], lambda t, step: [str(t + step)]),
    (["SETTLEMENTDATE"], lambda t, step: [f"{t + step:%Y/%m/%d %H:%M:%S}"]),
    (["when"], lambda t, step: [f"{t.month}/{t.day}/{t.year} {t.hour}:{t:%M}"]),
    (["Data", "Hora"], lambda t, step: [f"{t:%d/%m/%Y}", f"{t:%H:%M}"]),
    (["Data", "Hora"], lambda t, step: [f"{t:%d/%m/%Y} 00:00", f"{t:%H%M}"]),
    (["Data", "Hora"], lambda t, step: [f"{t:%d/%m/%y}", f"{t:%H:%M}-{t + step:%H:%M}"]),
    (["date", "period"], lambda t, step: [f"{t:%Y-%m-%d}", str(period(t, step))]),
    (["start", "end"], lambda t, step: [str(t), str(t + step)]),
    (["Fim do intervalo"], lambda t, step: [str(t + step)]),
    (["DataHora"], lambda t, step: [f"{(t - datetime(1899, 12, 30)) / DAY:.7f}"]),
    (["Ano", "Mes", "Dia", "Hora", "Min"], lambda t, step: [f"{n}.0" for n in t.timetuple()[:5]]),
]


@settings(quick, max_examples=150)
@given(
    first=st.dates(datetime(2001, 1, 1).date(), datetime(2040, 1, 1).date()),
    minutes=st.sampled_from([60, 30, 15]),
    form=st.sampled_from(TIME_FORMS),
    is_long=st.booleans(),
    separator=st.sampled_from(";,\t"),
    encoding=st.sampled_from(["utf-8-sig", "utf-16", "cp1252"]),
    above=st.sampled_from([[], ["Carga horária, por área", "Data de emissão:;01/02/2020", ""]]),
    seed=st.integers(0, 99),
)
def test_any_layout_in_any_order_reads_the_same(
    tmp_path, first, minutes, form, is_long, separator, encoding, above, seed
):
    chance, step = np.random.default_rng(seed), minutes * MINUTE
    start, size = datetime(*first.timetuple()[:3]), 2 * DAY // step
    loads = {
        name: Series(start, step, chance.integers(10**5, 10**6, size) / 100)
        for name in ("S", "Goiás")
    }
    names, cells = form
    stamps = [cells(start + n * step, step) for n in range(size)]
    if is_long:
        header = [*names, "Área", "Carga (MW)"]
        rows = [[*t, a, str(s.values[n])] for a, s in loads.items() for n, t in enumerate(stamps)]
    else:
        header = [*names, *loads]
        rows = [[*t, *(str(s.values[n]) for s in loads.values())] for n, t in enumerate(stamps)]
    chance.shuffle(rows)
    path = tmp_path / "dados.csv"
    path.write_text("\n".join([*above, *map(separator.join, [header, *rows]), ""]), encoding)
    assert {name: area.load for name, area in read(path).areas.items()} == loads


@settings(quick, max_examples=200)
@given(st.data())
def test_damaged_bytes_give_a_dataset_or_a_refusal(tmp_path, data):
    text = data.draw(
        st.sampled_from(
            [
                "time,load,temp\n" + "".join(f"{t}-03:00,{v},21.5\n" for t, v in ROWS[:6]),
                "area;Data;Hora;carga\n" + "".join(f"S;13/03/23;{h};900\n" for h in range(6)),
                "time,rio,santos\n" + "".join(f"{t}Z,20.5,22\n" for t in TIMES[:6]),
            ]
        )
    ).encode()
    at = data.draw(st.integers(0, len(text)))
    junk = data.draw(st.binary(max_size=4) | st.text('019;,.:-"\n e', max_size=4).map(str.encode))
    path = tmp_path / "table.csv"
    path.write_bytes(text[:at] + junk + text[at + data.draw(st.integers(0, 4)) :])
    try:
        assert all(len(area.load) < 96 * 200 for area in read(path).areas.values())
    except FileError as error:
        assert path.name in str(error)


@pytest.mark.parametrize(
    ("file", "header", "name", "unit"),
    [
        ("texas_2023.csv", "time,load", "texas", "MW"),
        ("2023.csv", "ds,y", "Carga", "MW"),
        ("hourly.csv", "Datetime,PJME_MW", "PJME", "MW"),
        ("carga_SUL.csv", "Data/Hora,Valor", "S", "MW"),
        ("x.csv", "data,Carga SE/CO (MWmed)", "SE", "MW"),
        ("x.csv", "data,Rio Grande do Sul", "Rio Grande do Sul", "MW"),
        ("site.csv", "timestamp,Demand [kW]", "site", "kW"),
    ],
)
def test_a_lone_load_takes_its_name_and_unit(write, file, header, name, unit):
    found, area = only_area(write(file, header, ROWS))
    assert (found, area.unit, area.load) == (name, unit, CLEAN)


def test_an_area_asked_for_names_a_lone_load_but_picks_among_several(write):
    halves = write("jan.csv", "time,load", ROWS[:24]), write("feb.csv", "time,load", ROWS[24:])
    name, area = only_area(*halves, areas=["seco"])
    assert (name, area.load) == ("SE", CLEAN)
    both = read(halves[0], write("mar.csv", "time,load", ROWS), areas=["jan"])
    assert list(both.areas) == ["jan", "mar"]


def test_what_is_assumed_is_said_and_can_be_changed(write):
    path = write("x.csv", "time,load", [(f"03/04/2023 {h}:00", 7000 + h) for h in range(24)])
    assert only_area(path)[1].load.start == datetime(2023, 4, 3)
    for assumed in ("day was read first", "start of its interval", "MW was assumed"):
        assert assumed in notes_of(path)
    options = {"date_order": "mdy", "stamps": "end", "unit": "kW"}
    _, area = only_area(path, **options)
    assert (area.load.start, area.unit) == (datetime(2023, 3, 3, 23), "kW")
    assert notes_of(path, **options) == ""
    with pytest.raises(MiranteError, match="start, end"):
        read(path, stamps="middle")


def test_two_columns_that_may_be_the_load_need_a_choice(write):
    path = write("x.csv", "time,load,demand", [(t, 1, v) for t, v in ROWS])
    with pytest.raises(FileError, match=r"load, demand may be the load; .* --load-col"):
        read(path)
    assert only_area(path, load_columns=["Demand"])[1].load == CLEAN
    with pytest.raises(MiranteError, match='no column of numbers called "power"'):
        read(write("y.csv", "time,load", ROWS), load_columns=["power"])


def test_other_columns_are_weather_or_are_left_out(write):
    header = "timestamp,demand,demand_forecast,price,holiday,temperature,humidity"
    rows = [(t, v if n < 24 else "", 9, 80, 0, 20 + n / 10, 35) for n, (t, v) in enumerate(ROWS)]
    path = write("x.csv", header, rows)
    _, area = only_area(path)
    temperature, humidity = area.weather
    assert area.load == CLEAN.before(START + DAY)
    assert (temperature.is_temperature, humidity.is_temperature) == (True, False)
    assert temperature.observed == Series(START, HOUR, 20 + np.arange(24) / 10)
    assert temperature.forecast == Series(START + DAY, HOUR, 20 + np.arange(24, 48) / 10)
    assert "not used: demand_forecast, price, holiday" in notes_of(path)


@pytest.mark.parametrize(
    ("zone", "day", "missing", "doubled"),
    [
        ("America/Sao_Paulo", datetime(2018, 11, 4), 0, None),
        ("America/Sao_Paulo", datetime(2018, 2, 17), None, 23),
        ("America/New_York", datetime(2021, 11, 7), None, 1),
        ("Europe/Berlin", datetime(2021, 3, 28), 2, None),
        ("Asia/Kolkata", datetime(2021, 3, 28), None, None),
    ],
)
@pytest.mark.parametrize("spelling", ["utc", "offset", "naive", "utc end"])
def test_clock_changes(write, zone, day, missing, doubled, spelling):
    clock = ZoneInfo(zone)
    first = (day - DAY).replace(tzinfo=clock).astimezone(UTC)
    rows = []
    for moment in (first + n * HOUR for n in range(72)):
        local = moment.astimezone(clock)
        stamp = {
            "utc": f"{moment:%Y-%m-%dT%H:%M}Z",
            "offset": local.isoformat(),
            "naive": local.replace(tzinfo=None),
            "utc end": f"{moment + HOUR:%Y-%m-%dT%H:%M}Z",
        }[spelling]
        rows.append((stamp, 1000 + local.hour + 100 * local.fold))
    expected = 1000.0 + np.arange(24)
    if missing is not None:
        expected[missing] = np.nan
    if doubled is not None:
        expected[doubled] += 50
    header = "interval_end,load" if spelling == "utc end" else "time,load"
    load = only_area(write("x.csv", header, rows), timezone=zone)[1].load
    assert load.between(day, day + DAY) == Series(day, HOUR, expected)


def test_offsets_of_another_zone_are_pointed_out(write):
    path = write("x.csv", "time,load", [(f"{t}+09:00", v) for t, v in ROWS])
    assert "with --timezone" in notes_of(path)
    assert "--timezone" not in notes_of(path, timezone="Asia/Tokyo")


def test_a_utc_day_east_of_greenwich_is_not_taken_for_hour_ending(write):
    path = write("x.csv", "utc_timestamp,load", ROWS)
    assert only_area(path, timezone="Europe/Berlin")[1].load.start == START + HOUR


@pytest.mark.parametrize("names", [range(1, 25), [f"{h:02}h" for h in range(24)]])
def test_a_day_a_row(write, names):
    days = [(f"{START + n * DAY:%d/%m/%Y}", *CLEAN.values[24 * n :][:24], 9) for n in range(2)]
    path = write("x.csv", ",".join(["Data", *map(str, names), "Total"]), days)
    assert only_area(path)[1].load == CLEAN


def test_finer_rows_are_averaged_and_energy_becomes_power(write):
    rows = [(START + n * timedelta(minutes=5), 100 + n) for n in range(6)]
    _, area = only_area(write("x.csv", "time,energy_kWh", rows))
    assert (area.unit, area.load) == ("kW", Series(START, 15 * MINUTE, np.array([1212.0, 1248.0])))


def test_files_join_by_time_and_say_what_they_restate(write, tmp_path):
    write("carga_2023-03-15.csv", "time,load", [(TIMES[20], 5), *ROWS[21:]])
    write("carga_2023-03-14.csv", "time,load", ROWS[:24])
    write("contacts.csv", "name,phone", ["desk,1"])
    write("forecast.csv", "area;start;end;load", ["S;2023-03-20 00:00;2023-03-20 00:30;1"])
    load = only_area(tmp_path)[1].load
    assert np.flatnonzero(load.values != CLEAN.values).tolist() == [20]
    for said in ("restates 1 value", "contacts.csv", "one of Mirante's results"):
        assert said in notes_of(tmp_path)


def test_histories_on_two_bases_are_not_joined(write):
    higher = [(t, 1.06 * v) for t, v in ROWS[10:]]
    with pytest.raises(FileError, match=r"by 6\.0 % on the same hours"):
        read(write("a.csv", "time,SE", ROWS[:24]), write("b.csv", "time,SE", higher))


def test_a_mistyped_area_is_said_and_a_respelled_one_is_kept(write):
    rows = [[area, t, v] for t, v in ROWS for area in ("SE", "S")]
    rows[2][0], rows[4][0] = "se/co", "SW"
    path = write("x.csv", "subsistema,time,load", rows)
    assert np.flatnonzero(np.isnan(read(path).areas["SE"].load.values)).tolist() == [2]
    assert 'line 6: "SW" stands in only 1 row' in notes_of(path)


@pytest.mark.parametrize(
    ("row", "text", "cause"),
    [
        (0, "2023-13-45 00:00,1000", "not a valid date"),
        (4, "2032-03-13 04:00,1000", "check its year"),
        (4, "2023-03-13 04:20,1000", "step of 60 minutes"),
        (4, "2023-03-13 04:00,1O00", "not a number"),
        (4, "#REF!,1000", "not a valid date"),
    ],
)
def test_faults_name_their_line(write, row, text, cause):
    with pytest.raises(FileError, match=cause) as caught:
        read(write("x.csv", "time,load", [*ROWS[:row], text, *ROWS[row + 1 :]]))
    assert caught.value.line == row + 2


def test_lines_are_counted_through_a_long_file(write):
    rows = [(START + n * HOUR, 1000) for n in range(9000)]
    rows[3000], rows[8000] = "", (rows[8000][0], "x")
    with pytest.raises(FileError) as caught:
        read(write("x.csv", "time,load", rows))
    assert caught.value.line == 8002


def test_daily_load_is_refused(write):
    with pytest.raises(FileError, match="1440 minutes apart"):
        read(write("x.csv", "Data,Carga", [((START + n * DAY).date(), 900) for n in range(9)]))
