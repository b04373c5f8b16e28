"""Every figure that the planner uses, against the separate transcriptions in ../shared."""

import re

import pytest

from model.domain.nutrients import NUTRIENTS
from model.planner import person_limits

from .people import household, targets

SEXES = ("female", "male")
ACTIVITIES = {"1.4": "inactive", "1.6": "low active", "1.8": "active", "2.0": "very active"}
KEYS = {
    "thiamin_mg": "vitamin_b1_mg",
    "riboflavin_mg": "vitamin_b2_mg",
    "omega3_g": "alpha_linolenic_acid_g",
    "omega6_g": "linoleic_acid_g",
}
UNITS = {"copper_ug": ("copper_mg", 1e-3), "potassium_g": ("potassium_mg", 1e3)}
NOT_FLOORS = ("sodium_mg",)


def key_and_factor(column):
    column = re.sub(r"_(re|ne|dfe|2001ed)$", "", column)
    key, factor = UNITS.get(column, (KEYS.get(column, column), 1))
    return (key if key in NUTRIENTS and key not in NOT_FLOORS else None), factor


def ages(text):
    """The first and last age of a band, from 6 months."""
    first, *rest = (float(number) for number in re.findall(r"[\d.]+", text))
    if "mo" in text:
        return [min(month, 11) / 12 for month in (first, *rest) if first >= 6]
    return [first + 1, 100] if "+" in text else [first, *(last + 0.9 for last in rest)]


def stages(group, text):
    if group.startswith("pregnan"):
        weeks = {"1": (1, 13), "2": (14, 27), "3": (28, 42)}[re.search(r"\d", text)[0]]
        return [{"pregnancy_week": week} for week in weeks]
    return [{"lactation_month": month} for month in ((1, 6) if re.search("first|0-6", text) else (7, 12))]


def stated(rows, key):
    return rows[key].target or rows[key].min


def test_akg(shared_rows):
    checked = 0
    for row in shared_rows("outside/requirements/akg_2019_full.csv"):
        group = row["group"]
        if group.endswith("+"):
            people = [targets("akg", 25, "female", **stage) for stage in stages(group, row["age"])]
        else:
            people = [targets("akg", age, sex) for age in ages(row["age"]) for sex in SEXES if group in (sex, "both")]
        woman = targets("akg", 25, "female")
        for column, cell in row.items():
            key, factor = key_and_factor(column)
            for rows in people if key else ():
                base = stated(woman, key) if group.endswith("+") else 0
                assert stated(rows, key) == pytest.approx(base + float(cell) * factor), (group, row["age"], key)
                checked += 1
    assert checked > 1500


def who_people(group):
    if group.startswith("pregnancy"):
        return [(25, "female", stage) for stage in stages(group, group)]
    if group.startswith("lactation"):
        return [(25, "female", {"lactation_month": int(re.findall(r"\d+", group)[-1])})]
    band = [10, 12.9] if "premenarche" in group else ages(group)
    return [(age, sex, {}) for age in band for sex in SEXES if group[0].isdigit() or group.startswith(sex)]


def test_who(shared_rows):
    levels = {f"zinc_{level}_mg": ("zinc_mg", level) for level in ("low", "moderate", "high")}
    levels |= {f"iron_{pct}pct_mg": ("iron_mg", level) for pct, level in ((5, "low"), (10, "moderate"), (15, "high"))}
    checked = 0
    for row in shared_rows("outside/requirements/who_fao_2004_rni.csv"):
        for age, sex, stage in who_people(row["group"]):
            ours = {level: targets("who", age, sex, level, **stage) for level in ("low", "moderate", "high")}
            for column, cell in row.items():
                key, level = levels.get(column) or (key_and_factor(column)[0], "moderate")
                if key and cell:
                    assert ours[level][key].min == float(cell), (row["group"], age, column)
                    checked += 1
    assert checked > 750


def malaysia_people(row):
    group, band, iron = row["sex"], row["age"], row["nutrient"].startswith("iron")
    if group.startswith(("pregnancy", "lactation")):
        if "not menstruating" in band:
            return []
        if band == "all" or band[0].isdigit():
            stage = {"pregnancy_week": 20} if group == "pregnancy" else {"lactation_month": 3}
            return [(age, "female", stage) for age in ([25] if band == "all" else ages(band))]
        return [(25, "female", stage) for stage in stages(group, band)]
    if iron and group == "female" and band.startswith("10-"):  # girls are taken to menstruate from 13
        return [(age, group, {}) for age in (10, 12.9) if "not" in band]
    if (group, band, row["nutrient"]) == ("female", "51-69", "magnesium_mg"):  # the men's 420 between two of 320
        return []
    return [(age, sex, {}) for age in ages(band) for sex in SEXES if group in (sex, "both")]


def test_malaysia(shared_rows):
    checked = 0
    for row in shared_rows("outside/requirements/malaysia_rni_2017.csv"):
        column, _, pal = row["nutrient"].partition("_pal")
        key, factor = key_and_factor(re.sub(r"_\d+pct", "", column))
        more = {"activity": ACTIVITIES[pal or "1.6"], "absorption": "high" if "15pct" in column else "moderate"}
        for age, sex, stage in malaysia_people(row) if key else ():
            base = stated(targets("malaysia", age, sex), key) if row["sex"].endswith("+") else 0
            published = [pytest.approx(base + float(value) * factor) for value in row["value"].split("-")]
            assert stated(targets("malaysia", age, sex, **more, **stage), key) in published, (row, age)
            checked += 1
    assert checked > 1000


EFSA_KEYS = {nutrient.label: key for key, nutrient in NUTRIENTS.items() if key not in (*NOT_FLOORS, "water_g")} | {
    "Thiamin": "vitamin_b1_mg",
    "Riboflavin": "vitamin_b2_mg",
    "Cobalamin": "vitamin_b12_ug",
    "alpha-Tocopherol": "vitamin_e_mg",
    "Dietary fibre": "fibre_g",
    "Total fat": "fat_g",
    "Total carbohydrates": "carbohydrate_g",
    "alpha-linolenic acid": "alpha_linolenic_acid_g",
}
PHYTATE = {"300": "high", "600": "moderate", "1200": "low"}


def efsa_people(row):
    stage, band = row["stage"], row["age"]
    if stage in ("Pregnancy", "Lactation"):
        if "trimester" in band or "partum" in band:
            return [(30, "female", fields) for fields in stages(stage.lower(), band)]
        fields = {"pregnancy_week": 20} if stage == "Pregnancy" else {"lactation_month": 3}
        return [(20 if band.startswith("18") else 30, "female", fields)]
    if stage.startswith("900"):
        return []
    fields = {"activity": ACTIVITIES[stage[4:]]} if stage.startswith("PAL") else {}
    fields |= {"absorption": PHYTATE[stage.split()[0]]} if "phytate" in stage else {}
    years = [60] if stage == "Postmenopausal" else ages(band)
    return [(age, sex, fields) for age in years for sex in SEXES if f"{sex}s" in row["sex"].lower().split("/")]


def test_efsa(shared_rows):
    checked = 0
    for row in shared_rows("outside/requirements/efsa_drv.csv"):
        key, unit, note = EFSA_KEYS.get(row["nutrient"]), row["unit"], row["note"]
        if not key or not row["value"] or (row["kind"] == "AR" and key != "energy_kcal"):
            continue
        for age, sex, fields in efsa_people(row):
            home, rows, value = household("efsa", age, sex, **fields), targets("efsa", age, sex, **fields), row["value"]
            checked += 1
            if unit == "E%":
                share = next(limit for limit in person_limits(home, 0) if limit.name == key)
                published = note.split("-") if "-" in note else [value]
                assert [side for side in (share.min, share.max) if side] == [float(x) for x in published], row
                continue
            amount = 0.02 if note.startswith("0.02") else float(value)  # the low end of infants' manganese
            per = {"MJ/d": 239.006, "g/kg/d": 1 if note else home.people[0].usual_weight_kg}.get(unit, 1)
            per = rows["energy_kcal"].target / 239.006 if unit.endswith("/MJ") else per
            base = stated(targets("efsa", age, sex), key) if note.startswith("+") else 0
            rounding = {"energy_kcal": 1, "protein_g": 0.1}.get(key, 0.005)
            assert stated(rows, key) == pytest.approx(base + amount * per, abs=rounding), (row, age)
    assert checked > 950
