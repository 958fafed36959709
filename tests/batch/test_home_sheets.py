"""Reading a landlord's sheet, and checking it. Nothing here is simulated."""

import csv
import io
import random

import openpyxl
import pytest

import optins
from optins.batch.homes.study import prepare_homes
from optins.batch.homes.study_file import read_homes
from optins.homes.locality import locality_named
from optins.options.advice import Bill
from optins.problem.advice.resolve import asked_of, own_options

CLEAN = """\
Ref,Address,Town,Type,Year built,Floor area (m2),Bill (kWh),Done
007,"1 Example Road, Côté",London,semi,1955,88.5,12000,"cavity-fill,loft:10cm"
008,2 Example Road,Munich,flat,1990,,,
"""
ROWS = list(csv.reader(io.StringIO(CLEAN)))
EXPECTED = [
    (
        {"Ref": "007", "Address": "1 Example Road, Côté"},
        {"city": "London", "home": "semi", "built": "1955", "floor_area": "88.5m2"}
        | {"bill": "12000kWh", "done": "cavity-fill,loft:10cm"},
    ),
    (
        {"Ref": "008", "Address": "2 Example Road"},
        {"city": "Munich", "home": "flat", "built": "1990"},
    ),
]


def saved(folder, content, name="homes.csv"):
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder / name


def study_of(folder, content, name="homes.csv"):
    return prepare_homes(read_homes(saved(folder, content, name)))


def error_of(folder, content, name="homes.csv"):
    with pytest.raises(optins.InputError) as raised:
        study_of(folder, content, name)
    return str(raised.value)


def delimited(mark, rows=ROWS):
    text = io.StringIO()
    csv.writer(text, delimiter=mark).writerows(rows)
    return text.getvalue()


def workbook():
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["About this list"])
    sheet = book.create_sheet()
    for row in (ROWS[0], [*ROWS[1][:4], 1955, 88.5, 12000.0, ROWS[1][7]], ROWS[2][:5]):
        sheet.append(row)
    book.save(content)
    return content.getvalue()


FORMS = {
    "clean": CLEAN,
    "german": delimited(";").replace("88.5", "88,5").replace("12000", "12.000").encode("cp1252"),
    "french": delimited(";").replace("88.5", "88,50").replace("12000", "12\xa0000,00"),
    "utf-16": delimited("\t").encode("utf-16"),
    "bom and blank rows": "\ufeff" + CLEAN.replace("\n", "\r\n,,,,,,,\r\n\r\n"),
    "pandas": CLEAN.replace("1955", "1955.0").replace("12000", "12000.0").replace(",,,", ",nan,,"),
    "thousands": CLEAN.replace("12000", '"12,000"').replace(",,,", ",-,unknown,none"),
    "titles and total": f"sep=,\nOur homes, 2026\n{CLEAN}Total,,,,,88.5,12000,\n# to be checked\n",
    "exponents": CLEAN.replace("1955", "1.955E+03").replace("12000", "1.200e+04"),
    "wrapped": CLEAN.replace("Road, ", "Road,\n").replace("Year built", '"YEAR-\nBUILT"'),
    "workbook": workbook(),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_sheet_reads_the_same_however_it_was_saved(form, tmp_path):
    rows = read_homes(saved(tmp_path, FORMS[form])).sheet.rows
    for row in rows:
        if "floor_area" in row.given:
            row.given["floor_area"] = row.given["floor_area"].replace("88.50", "88.5")
    assert [(row.labels, row.given) for row in rows] == EXPECTED


def test_a_bill_is_read_in_every_country_s_marks(tmp_path):
    draw = random.Random(0)
    for group, point in (",.", ".,", " ,", "'."):
        bills = [
            draw.randint(1000, 99_999) + draw.choice([0, 0, 0.25])
            for _ in range(draw.randint(1, 9))
        ]
        marks = str.maketrans(",.", group + point)
        rows = [["London", f"{bill:,} kWh".translate(marks)] for bill in bills]
        study = study_of(tmp_path, delimited(";", [["city", "bill"], *rows]))
        own = own_options(None, {"city": "London"})
        read = [asked_of(own, case.given).bill for case, _ in study.cases]
        assert read == [Bill(bill, "kwh") for bill in bills]


@pytest.mark.parametrize(
    ("heading", "cell", "option", "value"),
    [
        ("Area (sq ft)", '"1,000"', "floor_area", 92.90304),
        ("floor_area_ft2", "1000", "floor_area", 92.90304),
        ("Floor area (ft2)", "90m2", "floor_area", 90),
        ("Heating price (p/kWh)", "6.5", "heating_price", 0.065),
        ("Floor area (2024)", "90", "floor_area", 90),
        ("Discount-Rate (%)", "4", "discount_rate", 0.04),
        ("Total budget (£)", '"2,500"', "total_budget", 2500),
    ],
)
def test_a_heading_s_unit_is_that_of_its_plain_numbers(heading, cell, option, value, tmp_path):
    (task,) = study_of(tmp_path, f"city,{heading}\nLondon,{cell}").tasks
    assert getattr(own_options(None, task.given), option) == pytest.approx(value)


@pytest.mark.parametrize(
    ("heading", "meant"), [("biult", "built"), ("Flor area", "floor_area"), ("twon", "city")]
)
def test_a_misspelt_option_is_not_taken_for_a_label(heading, meant, tmp_path):
    said = error_of(tmp_path, f"city,{heading}\nLondon,1")
    assert f"Row 1, column {heading!r}" in said and f"Did you mean {meant!r}?" in said


def test_labels_are_named_in_a_note_and_so_are_rows_that_are_left_out(tmp_path):
    text = "Stock\ncity,County,House,Floor (label),Area,\nLondon,Kent,12,2nd,North,x\nTotal,1\n"
    study = study_of(tmp_path, text)
    ((case, _),) = study.cases
    assert case.number == 3
    assert list(case.labels.values()) == ["Kent", "12", "2nd", "North", "x"]
    left_out, labels, _ = study.notes
    assert "Rows 1 and 4" in left_out and all(repr(name) in labels for name in case.labels)


def test_a_remark_that_could_be_a_home_is_pointed_out(tmp_path):
    saved(tmp_path, "name,built\na,1930\nChecked in May,\n")
    study = study_of(tmp_path, 'homes = "homes.csv"\ncity = "London"', "a.toml")
    assert (len(study.cases), study.notes[-1][:31]) == (2, "Row 3 of homes.csv: only labels")


def test_every_bad_cell_is_reported_at_once_by_the_spreadsheet_s_row(tmp_path):
    text = (
        'name,City,Type,Built,Done,House file\n"two\nlines",London,semi,1955\n\n'
        "b,London,castle,19x5\nc,London,castle,1955\nd,London,,,cavty-fill\n"
        "e,London,,,,absent.toml\nf,,semi\ng,London,,,,,extra\n"
    )
    first, *lines = error_of(tmp_path, text).splitlines()
    assert first.startswith("homes.csv: 6 things to mend")
    assert [line.strip().partition(":")[0] for line in lines] == [
        "Rows 4 and 5, column 'Type'",
        "Row 4, column 'Built'",
        "Row 6, column 'Done'",
        "Row 7, column 'House file'",
        "Row 8",
        "Row 9",
    ]
    assert "Did you mean 'cavity-fill'?" in lines[2]


def test_a_long_list_of_faults_is_cut_short(tmp_path):
    lines = error_of(tmp_path, "city,built\n" + "".join(f"London,x{n}\n" for n in range(50)))
    assert (len(lines.splitlines()), lines.endswith("And 30 more.")) == (22, True)


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        ("a.csv", "", "It has no homes"),
        ("a.csv", "city,built\n", "It has no homes"),
        ("a.csv", "city,town\nLondon,Leeds", "It gives city, as 'city' does"),
        ("a.csv", "city,report\nLondon,a.html", "A home has no report of its own"),
        ("a.csv", "city;floor area\nLondon;88,125", "could be thousands or decimals"),
        ("a.toml", 'homes = "absent.csv"', "There is no sheet of homes"),
        ("a.toml", "homes = 3", "homes is not a file"),
        ("a.toml", 'homes = "homes.csv"\noutput = "homes.csv"', "already an input"),
        ("a.toml", 'homes = "homes.csv"\nmatrix.built = [1900]', "built is a column of homes.csv"),
        ("a.toml", 'homes = "homes.csv"\nsurface = "roof"', "options of optins advise"),
        ("a.toml", 'homes = "homes.csv"\nidf = "a.idf"', "for one home, not a study"),
        ("a.toml", 'city = "London"\nmatrix.built = [1900, 12]', "Case 2: 'built'"),
    ],
)
def test_refusals(name, text, said, tmp_path):
    saved(tmp_path, CLEAN)
    assert said in error_of(tmp_path, text, name)


def test_a_cell_overrides_the_top_and_each_variation_has_every_home(tmp_path):
    saved(tmp_path, "name,city,built\na,,1930\nb,Munich,\nc,,1930\n")
    text = 'homes = "homes.csv"\ncity = "London"\nbuilt = 1980\nmatrix.years = [10, 20]'
    study = study_of(tmp_path, text, "study.toml")
    tasks = [study.tasks[index] for _, index in study.cases]
    assert [(t.given["city"], int(t.asked["built"]), t.given["years"]) for t in tasks] == [
        (*home, years)
        for years in (10, 20)
        for home in (("London", 1930), ("Munich", 1980), ("London", 1930))
    ]
    assert len(study.tasks) == 4  # a and c are the same home


@pytest.mark.parametrize(
    ("town", "country", "meant"),
    [("Perth", "UK", "GB"), ("Perth", "Australia", "AU"), ("Glasgow", "Scotland", "GB"),
     ("Birmingham", "GB", "GB"), ("Cambridge", "United Kingdom", "GB")],
)  # fmt: skip
def test_the_country_says_which_town_is_meant(tmp_path, town, country, meant):
    (task,) = study_of(tmp_path, f"Town,Country,Year\n{town},{country},1950\n").tasks
    place = locality_named(task.given["city"])
    assert (place.name, place.country) == (town, meant)
    assert (place.weather.site.latitude > 0) == (meant == "GB")


def test_a_column_that_describes_the_home_is_not_ignored_in_silence(tmp_path):
    def checks(content):
        return " ".join(n for n in study_of(tmp_path, content).notes if n.level == "check")

    said = checks("Address,Town,Year,Wall type,Loft insulation\n1 A St,London,1950,Filled,270mm\n")
    assert "no account of 'Wall type' and 'Loft insulation'" in said
    assert "kind or age" in checks("Town,Baujahr\nMunich,1950\n")
    assert not checks("Address,Town,Year,Wall type (label)\n1 A St,London,1950,Filled\n")
    assert "It has no town" in error_of(tmp_path, "Ort,Year\nMunich,1950\n")


@pytest.mark.parametrize(
    ("kind", "built", "meant"),
    [("Mid-terrace", "c.1890", ("terrace", 1890)),
     ("Detached bungalow", "1965-1971", ("bungalow", 1968)),
     ("Semi-detached house", "1930s", ("semi", 1935)),
     ("Town house", "1950 to 1966", ("terrace", 1958))],
)  # fmt: skip
def test_kinds_and_ages_as_a_landlord_writes_them(kind, built, meant):
    asked = asked_of(own_options(None, {"city": "London"}), {"home": kind, "built": built})
    assert (asked.home, asked.built) == meant
