import re

import pandas
import polars
import pyarrow
import pytest
import xlwt

import junctions
from tests.formats.family import ARCS, SAMPLES, assert_family, load, sample

TABLE = sample("family.csv")
HEADER, *ROWS = TABLE.splitlines()
FRAME = pandas.read_csv(SAMPLES / "family.csv")


def lines(*rows):
    return "\n".join(rows) + "\n"


@pytest.mark.parametrize(
    "header",
    [
        "ID,Name,Gender,Father ID,Mother ID,Spouse ID",
        "Ego,Nome,Sexo,Pai,Mãe,Cônjuge",
        "individu,nom,sexe,père,mère,conjoint",
        "id,nombre,sexo,padre,madre,cónyuge",
        "ANIMAL,NAME,SEX,SIRE,DAM,partner",
        "ind,name,sex,fid,mid,spouse1",
        "person_id,full_name,sex,fatherId,id_mother,spouses",
    ],
)
def test_headers(file, header):
    assert_family(file(lines(header, *ROWS)))


@pytest.mark.parametrize(
    "text",
    [
        TABLE.replace(",", ";"),
        TABLE.replace(",1,", ",1\0,"),
        TABLE.replace("F,1,2,", "F,1,2,,,"),
        lines(HEADER, *(f"{row}," for row in ROWS)),
        TABLE.replace(",", "\t"),
        TABLE.replace(",", " , "),
        re.sub(r"[^,\n]+", r'"\g<0>"', TABLE),
        lines(HEADER, ",,,,,", *ROWS[:3], "", *ROWS[3:], ",,,,,"),
        lines(HEADER, ROWS[0], *reversed(ROWS[1:])),
        FRAME.to_csv(index=False),
        FRAME.to_csv(),
        FRAME.to_csv(index=False, sep=" ", na_rep="NA"),
        *(FRAME.to_csv(index=False, na_rep=marker) for marker in ("0", "NA", "-1", "?", ".")),
    ],
)
def test_ways_to_write_the_same_table(file, text):
    assert_family(file(text))


def test_a_title_above_the_header(file):
    assert_family(file("Fathers and mothers, village census\n\n" + TABLE), "title")


def test_a_row_of_totals_is_not_a_person(file):
    assert_family(file(TABLE + "Total,,,5,8,8\n"), "total row")


def test_columns_can_be_named_or_numbered(file):
    path = file(lines("Nr,Wer,G,Vater,Mutter,Gatte", *ROWS))
    with pytest.raises(junctions.InputError, match="--columns"):
        load(path)
    assert_family(path, columns="id=Nr,name=wer,sex=3,father=Vater,mother=5,spouse=Gatte")


def test_two_columns_for_one_role_are_ambiguous(file):
    with pytest.raises(
        junctions.InputError, match=r"line 1: .*could each be the father.*--columns"
    ):
        load(file("id,father,sire,mother\n1,2,3,4\n"))


def test_parents_without_a_row_get_the_sex_of_their_role(file):
    people, kinds = load(file("id,father,mother\nc,a,b\n"))
    assert (people.couples, kinds) == ([("a", "b")], ["no row"])
    assert [people.sex(id) for id in "abc"] == ["male", "female", "unknown"]


def test_leading_zeros_keep_people_apart(file):
    people, _ = load(file("id,father,mother\n007,,\n7,,\n8,007,\n9,7,\n"))
    assert (people.parents("8"), people.parents("9")) == (["007"], ["7"])


def test_a_real_person_zero(file):
    assert load(file("id,father,mother\n0,,\n1,,\n2,0,1\n"))[0].parents("2") == ["0", "1"]
    ambiguous = file("id,father,mother\n0,0,0\n1,0,0\n2,0,1\n")
    with pytest.raises(junctions.InputError, match=r"line 2: '0' has a row.*--missing"):
        load(ambiguous)
    assert load(ambiguous, missing="0")[0].parents("2") == ["1"]


def test_missing_replaces_the_usual_markers(file):
    people, _ = load(file("id,father,mother\na,x,x\nb,a,NA\n"), missing="x")
    assert (people.parents("a"), people.parents("b")) == ([], ["a", "NA"])


def test_m_for_mulher_is_judged_by_the_parents(file):
    assert_family(file(TABLE.replace(",M,", ",H,").replace(",F,", ",M,")), "sex codes")


@pytest.mark.parametrize(
    "text",
    [
        TABLE.replace("André Araújo", "Araújo, André"),
        TABLE.replace("André Araújo", "Araújo,André"),
        TABLE.replace("André Araújo,M,1,2,", "Araújo,André,M,1,2,6"),
        "id,father,mother\nRui,,\nAna,Rui,\nSá, Ivo,Rui,\n",
    ],
)
def test_a_stray_separator_is_an_error_and_shifts_nothing(file, text):
    with pytest.raises(junctions.InputError, match=r"line 4: the row has \d cells"):
        load(file(text))


def test_an_id_rounded_by_a_spreadsheet_is_an_error(file):
    with pytest.raises(junctions.InputError, match="rounded by a spreadsheet"):
        load(file("id,father,mother\n2.76E+14,,\n5,2.76E+14,\n"))


def test_a_table_of_marriages(file):
    marriages = file("Wife;Husband;rite\n2;1;old\n6;5.0;new\n", "marriages.csv")
    people = assert_family(
        file(FRAME.drop(columns="spouse").to_csv(index=False)), marriages=marriages
    )
    assert people.census(by="rite")["rite"] == ["new"]


@pytest.mark.parametrize("ending", ["xlsx", "ods"])
def test_workbooks(tmp_path, ending):
    path = tmp_path / f"family.{ending}"
    FRAME.to_excel(path, index=False, startrow=2, startcol=1)
    assert_family(path)
    assert_family(path.rename(tmp_path / "misnamed.csv"))


def test_an_old_excel_workbook(tmp_path):
    workbook = xlwt.Workbook()
    sheet = workbook.add_sheet("people")
    for row, line in enumerate(TABLE.splitlines()):
        for column, cell in enumerate(line.split(",")):
            sheet.write(row, column, int(cell) if cell.isdigit() else cell)
    workbook.save(tmp_path / "family.xls")
    assert_family(tmp_path / "family.xls")


def test_sheets_are_chosen_or_asked_about(tmp_path):
    path = tmp_path / "villages.xlsx"
    with pandas.ExcelWriter(path) as writer:
        FRAME.drop(columns="spouse").to_excel(writer, sheet_name="north", index=False)
        FRAME.head(3).to_excel(writer, sheet_name="south", index=False)
        pandas.DataFrame({"husband": [1, 5], "wife": [2, 6]}).to_excel(
            writer, sheet_name="weddings", index=False
        )
    with pytest.raises(junctions.InputError, match=r"'north', 'south'.*--sheet"):
        load(path)
    assert_family(path, sheet="North", marriages=path)


def test_data_frames_and_parquet(tmp_path):
    FRAME.to_parquet(tmp_path / "family.parquet")
    frames = FRAME, FRAME.set_index("id"), polars.from_pandas(FRAME), pyarrow.table(FRAME)
    for source in (*frames, tmp_path / "family.parquet"):
        assert_family(source)


@pytest.mark.parametrize(
    ("name", "genotypes"), [("a.fam", ""), ("a.ped", " A A G T 0 0"), ("a", "")]
)
def test_plink(file, name, genotypes):
    people, kinds = load(file(sample("family.fam").replace("\n", f"{genotypes}\n"), name))
    assert (sorted(people.dag.arcs), kinds) == (sorted([*ARCS, ("5", "7"), ("6", "7")]), [])
    assert [people.sex(id) for id in "567"] == ["male", "female", "unknown"]


def test_plink_ids_that_repeat_across_families(file):
    text = sample("family.fam")
    people, _ = load(file(text + text.replace("A", "B"), "two.fam"))
    assert (len(people), people.parents("B:3")) == (14, ["B:1", "B:2"])
