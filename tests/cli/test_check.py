import pandas as pd

from mirante.cli import main


def read_result(path):
    return pd.read_csv(path, sep=";", decimal=",")


def test_check_writes_the_findings_and_both_series(deck_path, tmp_path, capsys):
    assert main(["check", str(deck_path), "--out", str(tmp_path)]) == 0
    assert "Shifted day" in capsys.readouterr().out
    findings, treated = (read_result(tmp_path / f"{name}.csv") for name in ("findings", "treated"))
    assert ";".join(findings.columns) == "area;series;start;end;kind;detail"
    assert ";".join(treated.columns) == "area;start;end;raw;load"
    (source,) = deck_path.glob("*CARGAHIST.csv")
    original = read_result(source)
    assert (treated.end + ":00").equals(original.DataHora)
    assert (treated.raw - original.Carga).abs().max() < 1e-4
    assert set(treated.start[treated.raw != treated.load].str[:10]) == {"2020-04-23"}
    gap = findings[findings.kind == "gap"].iloc[-1]
    assert (gap.series, gap.start, gap.end) == (
        "Exo_Temperatura",
        "2021-03-20 00:00",
        "2021-03-21 00:00",
    )


def test_without_out_nothing_is_written(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["check", "--demo", "--area", "S"]) == 0
    assert "(synthetic data)" in capsys.readouterr().out
    assert not list(tmp_path.iterdir())
