"""The one table of nutrients and their units."""

from typing import NamedTuple

COST = "cost"  # limited and aimed at like a nutrient; a food's value for it is its price
ENERGY = "energy_kcal"


class Nutrient(NamedTuple):
    key: str
    label: str
    unit: str


_UNITS = {"ug": "µg", "iu": "IU", "kj": "kJ", **{u: u for u in ("kcal", "g", "mg", "kg", "ml", "l", "mmol")}}
_LABELS = {
    "energy_kcal": "Energy",
    "protein_g": "Protein",
    "fat_g": "Fat",
    "saturated_fat_g": "Saturated fat",
    "monounsaturated_fat_g": "Monounsaturated fat",
    "polyunsaturated_fat_g": "Polyunsaturated fat",
    "linoleic_acid_g": "Linoleic acid",
    "alpha_linolenic_acid_g": "Alpha-linolenic acid",
    "cholesterol_mg": "Cholesterol",
    "carbohydrate_g": "Carbohydrate",
    "sugars_g": "Sugars",
    "fibre_g": "Fibre",
    "alcohol_g": "Alcohol",
    "water_g": "Water",
    "fluid_ml": "Fluid",
    "vitamin_a_ug": "Vitamin A",
    "retinol_ug": "Retinol",
    "carotenoids_ug": "Carotenoids",
    "vitamin_b1_mg": "Vitamin B1",
    "vitamin_b2_mg": "Vitamin B2",
    "niacin_mg": "Niacin",
    "pantothenic_acid_mg": "Pantothenic acid",
    "vitamin_b6_mg": "Vitamin B6",
    "folate_ug": "Folate",
    "folic_acid_ug": "Folic acid",
    "vitamin_b12_ug": "Vitamin B12",
    "choline_mg": "Choline",
    "vitamin_c_mg": "Vitamin C",
    "vitamin_d_ug": "Vitamin D",
    "vitamin_e_mg": "Vitamin E",
    "vitamin_k_ug": "Vitamin K",
    "calcium_mg": "Calcium",
    "copper_mg": "Copper",
    "iodine_ug": "Iodine",
    "iron_mg": "Iron",
    "magnesium_mg": "Magnesium",
    "manganese_mg": "Manganese",
    "phosphorus_mg": "Phosphorus",
    "potassium_mg": "Potassium",
    "selenium_ug": "Selenium",
    "sodium_mg": "Sodium",
    "zinc_mg": "Zinc",
}
NUTRIENTS = {key: Nutrient(key, label, _UNITS[key.rpartition("_")[2]]) for key, label in _LABELS.items()}

# Forms of one vitamin that share a unit but are not interchangeable.
FORMS = {
    "vitamin_a_ug": {"RAE": "retinol activity equivalents", "RE": "retinol equivalents"},
    "vitamin_e_mg": {"alpha": "alpha-tocopherol", "TE": "tocopherol equivalents"},
    "folate_ug": {"DFE": "dietary folate equivalents", "total": "total folate"},
    "niacin_mg": {"NE": "niacin equivalents", "preformed": "preformed niacin"},
}
SMALLER_FORMS = {"vitamin_a_ug": "RAE", "vitamin_e_mg": "alpha", "folate_ug": "total", "niacin_mg": "preformed"}
# SR28's forms, and so the shipped foods'. A food that names no form is taken to be in these.
USUAL_FORMS = {"vitamin_a_ug": "RAE", "vitamin_e_mg": "alpha", "folate_ug": "DFE", "niacin_mg": "preformed"}


def form_key(vitamin: str, form: str) -> str:
    """The key of one form of a vitamin: `vitamin_a_re_ug`."""
    stem, _, unit = vitamin.rpartition("_")
    return f"{stem}_{form.lower()}_{unit}"


FORM_KEYS = {form_key(vitamin, form): (vitamin, form) for vitamin, forms in FORMS.items() for form in forms}

# Atwater factors, for limits given as a share of energy.
KCAL_PER_G = {
    "protein_g": 4.0,
    "carbohydrate_g": 4.0,
    "sugars_g": 4.0,
    "fat_g": 9.0,
    "saturated_fat_g": 9.0,
    "monounsaturated_fat_g": 9.0,
    "polyunsaturated_fat_g": 9.0,
    "linoleic_acid_g": 9.0,
    "alpha_linolenic_acid_g": 9.0,
    "alcohol_g": 7.0,
}


def describe(key: str) -> Nutrient:
    """Label and unit of any column, a user's own (`co2e_kg`) included."""
    if key in NUTRIENTS:
        return NUTRIENTS[key]
    if key in FORM_KEYS:
        vitamin, form = FORM_KEYS[key]
        return Nutrient(key, f"{NUTRIENTS[vitamin].label}, {form}", NUTRIENTS[vitamin].unit)
    stem, _, suffix = key.rpartition("_")
    words, unit = (stem, _UNITS[suffix]) if stem and suffix in _UNITS else (key, "")
    same_stem = (nutrient.label for known, nutrient in NUTRIENTS.items() if known.rpartition("_")[0] == words)
    words = next(same_stem, words.replace("_", " "))
    return Nutrient(key, words[:1].upper() + words[1:], unit)
