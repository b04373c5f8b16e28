"""Tables of people, as they are written."""

import pytest

from model import InputError
from model.tables import read_people, template


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_the_template_reads_whole(format):
    table = read_people(template("people", format))
    assert [(p.name, p.age, p.lactation_month, p.breastfed) for p in table.people[::3]] == [
        ("Mother", 29, 10, None),
        ("Baby", 0.75, None, True),
    ]
    assert table.left_out == ()


def test_synonyms_units_and_other_languages():
    text = "Nama;Umur;Jenis kelamin;Berat badan (kg);Tinggi badan (cm);Aktivitas\n"
    text += "Ibu;31;P;52,5;154;sedang\n;14 bulan;L;;;\n"
    mother, child = read_people(text.encode()).people
    assert (mother.sex, mother.weight_kg, mother.height_cm, mother.activity) == ("female", 52.5, 154, "active")
    assert (child.name, child.months, child.sex, child.weight_kg) == ("Person 2", 14, "male", None)
    (man,) = read_people(b"Gender,Age (years),Weight (lb),Height (m)\nM,40,176,1.8\n").people
    assert (man.weight_kg, man.height_cm) == (pytest.approx(79.83, abs=0.01), 180)
    assert read_people(b"sex,Age (months)\nf,9\n").people[0].age == 0.75


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("B,0.2,female,", "starts at 6 months"),
        ("B,ten,female,", "“ten” under “age”"),
        ("B,-3,female,", "“-3” under “age”"),
        ("B,30,x,", "not one of: female, male"),
        ("B,30,,", "sex is missing"),
        ("B,30,male,12", "need the sex to be female"),
        ("A,30,male,", "called “A” too"),
        ("B,30,male,,,9", "6 cells"),
    ],
)
def test_a_bad_row_is_named_and_the_rest_kept(row, cause):
    table = read_people(f"name,age,sex,pregnancy_week\nA,30,female,no\n{row}\nC,5,m,\n".encode())
    assert [person.name for person in table.people] == ["A", "C"]
    (message,) = table.left_out
    assert message.startswith("Row 3") and cause in message


@pytest.mark.parametrize(
    ("text", "cause"),
    [("name,age\nA,3\n", "“age” and “sex”"), ("age,sex\n0.1,f\n", "Row 2"), ("age,sex\n" + "30,f\n" * 31, "has 31")],
)
def test_a_table_of_no_use_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read_people(text.encode())
