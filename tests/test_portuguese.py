"""What a Brazilian reads, from the command line to the reports."""

import errno
import os
import re
from dataclasses import replace
from datetime import date

import openpyxl
import pytest
from pypdf import PdfReader

import mirante
from mirante.calendars.holiday_names import holiday_names
from mirante.calendars.patamares import Patamar
from mirante.cli import main
from mirante.demo.inflows import demo_inflows
from mirante.errors import FileError, MiranteError
from mirante.exports.inflows import write_scenario_workbook
from mirante.i18n import set_language, tr
from mirante.inflows.generation import inflow_scenarios
from mirante.inflows.reading import read_inflows
from tests.project.steps import adjust, approve, in_pesada, quick_run, short_demo, weekly_run

ENGLISH = re.compile(r"\b(the|of|and|is|with|from|show|usage|options?|error|arguments?)\b", re.I)
COMMANDS = (
    *("", "check", "forecast", "pmo", "backtest", "import", "scenarios"),
    *("export", "export dessem", "export decomp"),
)


@pytest.fixture(autouse=True)
def portuguese():
    set_language("pt_BR")
    yield
    set_language(None)


def english_in(text):
    return ENGLISH.findall(re.sub(r"--[\w-]+", "", text))


@pytest.fixture(scope="module")
def project_path(tmp_path_factory):
    """Made in English, so that whatever it stores too early shows. Run 1 is daily, and 2 weekly."""
    path, dataset = tmp_path_factory.mktemp("project") / "dia.mirante", short_demo()
    with mirante.Project.untitled() as project:
        project.add_data(dataset)
        project.add_run(quick_run(dataset))
        project.add_run(weekly := weekly_run(dataset))
        adjust(project, 2, "SE", in_pesada(weekly.forecasts["SE"], 9000))
        approve(project, 2)
        project.save_as(path)
    return path


@pytest.mark.parametrize("command", COMMANDS)
def test_help(command, capsys):
    with pytest.raises(SystemExit, match="0"):
        main([*command.split(), "--help"])
    text = capsys.readouterr().out
    assert text.startswith(f"uso: mirante {command}")
    assert "mostra esta ajuda e sai" in text
    assert english_in(text) == []


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("", "faltam estes argumentos: COMANDO"),
        ("forecast --demo", "faltam estes argumentos: --out"),
        ("check --nada", "argumentos não reconhecidos: --nada"),
        ("check --out", "argumento --out: falta o valor"),
        ("check --unit TW", "argumento --unit: escolha inválida: 'TW' (escolha entre "),
        ("check --demo=1", "argumento --demo: não aceita valor, e recebeu '1'"),
        ("check --d", "opção ambígua: --d pode ser --demo, "),
        ("scenarios --seed x", "argumento --seed: valor inválido: 'x'"),
        ("forecast --days 2 --horizon deck", "argumento --horizon: não pode ser usado com --days"),
        ("pmo --start ontem", 'argumento --start: "ontem" não é uma data como 16/06/2021'),
    ],
)
def test_a_wrong_call(call, expected, capsys):
    with pytest.raises(SystemExit, match="2"):
        main(call.split())
    assert f": erro: {expected}" in capsys.readouterr().err


def test_a_forecast_is_told_in_portuguese_and_its_table_is_as_in_english(
    project_path, tmp_path, capsys
):
    def forecast(language):
        set_language(language)
        options = ["--area", "SE", "--model", "naive", "--out", str(tmp_path / language)]
        assert main(["forecast", str(project_path), *options]) == 0
        return "".join(capsys.readouterr()), (tmp_path / language / "forecast.csv").read_bytes()

    (_, english_table), (told, table) = forecast("en"), forecast("pt_BR")
    assert table == english_table
    assert "SE/CO, modelo naive, em MW (dados sintéticos)" in told
    assert re.search(r"qua 11/06/2025 +\d\d\.\d{3} ", told)
    assert english_in(told.replace(str(tmp_path.parent), "")) == []


def test_a_bad_file_is_named_with_its_line_and_cause(tmp_path, capsys):
    path = tmp_path / "carga.csv"
    path.write_text("data;carga\n01/01/2021 00:00;12\n01/01/2021 01:00;abc\n")
    assert main(["check", str(path)]) == 2
    expected = f'Erro: {path}, linha 3: "abc" na coluna carga não é um número\n'
    assert capsys.readouterr().err == expected


def test_the_headers_that_errors_suggest_can_be_read(tmp_path):
    load, inflows = tmp_path / "a.csv", tmp_path / "b.csv"
    hours = (f"2021-01-01 {hour:02}:00;{100 + hour}" for hour in range(24))
    load.write_text("\n".join([tr("time;load"), *hours]), encoding="utf-8")
    months = (f"2020;{month};9000;8000;7000;6000" for month in range(1, 13))
    inflows.write_text("\n".join([tr("year;month;SE;S;NE;N"), *months]), encoding="utf-8")
    assert [len(area.load) for area in mirante.read(load).areas.values()] == [24]
    assert list(read_inflows(inflows).areas) == ["SE", "S", "NE", "N"]


def test_a_month_in_a_message_follows_the_language_in_which_it_is_shown(tmp_path):
    (tmp_path / "ena.csv").write_text("ano;mes;SE\n2020;1;9000\n2020;2;9100\n2020;2;9200\n")
    set_language("en")
    with pytest.raises(MiranteError, match="2020-02") as raised:
        read_inflows(tmp_path / "ena.csv")
    set_language("pt_BR")
    assert "SE/CO tem 9.200,00 para 02/2020 aqui" in str(raised.value)


@pytest.mark.parametrize("name", ["EPERM", "EIO", "EINVAL", "ENAMETOOLONG", "ELOOP", "ESTALE"])
def test_the_system_is_not_quoted_for_its_usual_errors(name):
    error = OSError(getattr(errno, name), os.strerror(getattr(errno, name)))
    assert error.strerror not in str(FileError.from_os_error("a.csv", error))


def test_holidays_have_their_brazilian_names():
    assert holiday_names("BR", 2025)[date(2025, 9, 7)] == "Independência do Brasil"


def test_the_report_of_a_project_made_in_english(project_path, tmp_path):
    with mirante.Project.visit(project_path) as project:
        mirante.write_report(project, 2, tmp_path / "r.pdf")
    pages = [" ".join(page.extract_text().split()) for page in PdfReader(tmp_path / "r.pdf").pages]
    for expected in (
        "Previsão de carga de SE/CO: PMO 06/2025, rv2",
        "06/2025 (parte) 14/06/2025 a 30/06/2025",
        "Somar 9.000 MW, na Pesada",
        "Avisos reconhecidos",
        "fora do intervalo de 95 % do modelo",
    ):
        assert expected in pages[0]
    assert english_in(" ".join(pages)) == []
    assert not re.search(r"\d{4}-\d\d|\d,\d{3}\b", " ".join(pages))


def test_the_mean_is_not_named_as_the_middle_patamar():
    assert tr("Mean") != Patamar.MEDIA.label


def sheets_of(path):
    """Excel's limits on names, and headers that tell their columns apart."""
    book = openpyxl.load_workbook(path)
    assert len({name.lower() for name in book.sheetnames}) == len(book.sheetnames)
    for sheet in book:
        assert re.fullmatch(r"[^][:*?/\\]{1,31}", sheet.title)
        header = [cell.value for cell in sheet[2]]
        assert len(set(header)) == len(header), sheet.title
    return book


@pytest.mark.parametrize(("run", "means"), [(1, ["Patamares"]), (2, ["Estágios", "Meses"])])
def test_the_workbook(project_path, tmp_path, run, means):
    with mirante.Project.visit(project_path) as project:
        mirante.write_workbook(project, run, tmp_path / "r.xlsx")
    book = sheets_of(tmp_path / "r.xlsx")
    others = ["Ajustes", "Avisos", "Aprovações", "Entradas"]
    assert book.sheetnames == ["Resumo", "Carga", *means, *others]
    assert book["Carga"]["C3"].number_format == "dd/mm/yyyy hh:mm"
    texts = {c for sheet in book for row in sheet.values for c in row if isinstance(c, str)}
    assert {"Média", "Inf. 95 %"} <= texts
    assert english_in(" ".join(texts)) == []


@pytest.mark.parametrize("model", ["parp", "pen"])
def test_the_workbook_of_scenarios(tmp_path, model):
    history = demo_inflows()
    southeast = replace(history, areas=history.areas[:1], values=history.values[:1])
    run = inflow_scenarios(southeast, model=model, count=5, months=12)
    write_scenario_workbook(run, tmp_path / "c.xlsx")
    names = sheets_of(tmp_path / "c.xlsx").sheetnames
    assert {"Cenários", "Valores-p", "Duração das secas", "Modelo estimado"} <= set(names)
