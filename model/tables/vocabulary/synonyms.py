"""What people and food tables call each nutrient and each column. Names are separated by "|", best first."""

from ...domain.shipped import rows

# Word order, case, accents and words such as "total" do not matter. INFOODS tags are in capitals.
NUTRIENT_NAMES = {
    "energy_kcal": "energy|calories|calorie|cal|cals|ENERC|ENER|ENERA|energie|energia|energi|kalori|kalorien|"
    "calorias|food energy|energ|brennwert",
    "protein_g": "protein|proteins|PROCNT|PROT|PROTCNT|proteines|proteine|proteina|proteinas|eiweiss|crude protein",
    "fat_g": "fat|fats|lipid|lipids|lipid fat|FATCE|lipides|grasa|grasas|fett|lemak|matieres grasses",
    "saturated_fat_g": "saturated fat|saturated fats|saturates|saturated|sat fat|FASAT|sfa|saturated fa|"
    "satd fa|fa sat|ag satures|lemak jenuh",
    "monounsaturated_fat_g": "monounsaturated fat|monounsaturates|FAMS|mufa|monounsaturated fa|mono fa|"
    "ag monoinsatures",
    "polyunsaturated_fat_g": "polyunsaturated fat|polyunsaturates|FAPU|pufa|polyunsaturated fa|poly fa|"
    "ag polyinsatures",
    "linoleic_acid_g": "linoleic acid|linoleic|F18D2CN6|ag 18 2 9c 12c n 6 linoleique|F18D2|18 2",
    "alpha_linolenic_acid_g": "alpha linolenic acid|alpha linolenic|ala|F18D3CN3|F18D3N3|"
    "ag 18 3 c9 c12 c15 n 3 alpha linolenique|F18D3|18 3",
    "cholesterol_mg": "cholesterol|CHOLE|CHOL|colesterol|kolesterol|cholestrl",
    "carbohydrate_g": "carbohydrate|carbohydrates|carbs|carb|CHOAVL|CHOAVLDF|CHOCDF|CHOAVLM|CHO|"
    "carbohydrate by difference|available carbohydrate|glucides|carbohidratos|kohlenhydrate|karbohidrat|"
    "carbohydrt",
    "sugars_g": "sugars|SUGAR|sucres|azucares|zucker|gula|of which sugars",
    "fibre_g": "fibre|fiber|fibres|FIBTG|FIBT|FIB|aoac fibre|fibres alimentaires|fibra|ballaststoffe|serat|fiber td",
    "alcohol_g": "alcohol|ALC|alcool|alcohol ethyl|alkohol",
    "water_g": "WATER|moisture|eau|agua|wasser|air",
    "fluid_ml": "fluid|fluids",
    "vitamin_a_ug": "vitamin a rae|VITA_RAE|vitamin a|VITA|vitamin a re|retinol activity equivalents|"
    "retinol equivalent|retinol equivalents",
    "retinol_ug": "RETINOL|RETOL",
    "carotenoids_ug": "carotenoids|CARTOID",
    "vitamin_b1_mg": "vitamin b1|thiamin|thiamine|THIA|b1|tiamina|tiamin",
    "vitamin_b2_mg": "vitamin b2|riboflavin|riboflavine|RIBF|b2|riboflavina",
    "niacin_mg": "niacin|NIA|vitamin b3|b3|niacine|niacina|niasin|pp|niacin ne|niacin equivalent|NIAEQ",
    "pantothenic_acid_mg": "pantothenic acid|PANTAC|vitamin b5|b5|pantothenate|acide pantothenique",
    "vitamin_b6_mg": "vitamin b6|VITB6A|VITB6C|VITB6|b6|pyridoxine",
    "folate_ug": "folate dfe|FOLDFE|folate|folates|FOL|vitamin b9|b9|folato|folat",
    "folic_acid_ug": "folic acid|FOLAC",
    "vitamin_b12_ug": "vitamin b12|VITB12|b12|cobalamin",
    "choline_mg": "choline|CHOLN",
    "vitamin_c_mg": "vitamin c|VITC|ascorbic acid|vitamin c ascorbic acid",
    "vitamin_d_ug": "vitamin d|VITD|vitamin d d2 d3|VITDEQ",
    "vitamin_e_mg": "vitamin e|VITE|TOCPHA|alpha tocopherol|vitamin e alpha tocopherol|vitamin e alpha te|vitamin e te",
    "vitamin_k_ug": "vitamin k|VITK|vitamin k1|VITK1|phylloquinone",
    "calcium_mg": "calcium|CA|calcio|kalsium|kalzium",
    "copper_mg": "copper|CU|cuivre|cobre|kupfer|tembaga",
    "iodine_ug": "iodine|iode|yodo|jod|iodium|ID",
    "iron_mg": "iron|FE|fer|hierro|eisen|besi|zat besi|ferro",
    "magnesium_mg": "magnesium|MG|magnesio",
    "manganese_mg": "manganese|MN|mangan",
    "phosphorus_mg": "phosphorus|P|phosphorous|phosphore|fosforo|fosfor|phosphor",
    "potassium_mg": "potassium|K|potasio|kalium",
    "selenium_ug": "selenium|SE|selenio|selen",
    "sodium_mg": "sodium|NA|sodio|natrium",
    "zinc_mg": "zinc|ZN|zink|seng",
}
OFTEN_IN_IU = ("vitamin_a_ug", "vitamin_d_ug", "vitamin_e_mg", "retinol_ug")

FOOD_NAMES = (
    "food|food name|foods|food item|name|recipe|recipe name|dish|main food description|food description|"
    "item|item name|product|product name|ingredient|commodity|food name in english|english name|"
    "description|long desc|shrt desc|origfdnm|alim nom fr|alim nom eng|aliment|nom|alimento|nombre|"
    "lebensmittel|nama|nama bahan|nama bahan makanan|bahan makanan|makanan"
)
CODE_NAMES = "code|food code|food id|ifct code|fdc id|ndb no|ndb number|origfdcd|alim code|kode|item code|id"
PRICE_WORDS = ("price", "prices", "cost", "prix", "precio", "preis", "harga", "preco", "prezzo")

FOOD_ROLES = {
    "food": FOOD_NAMES,
    "code": CODE_NAMES,
    "group": "group|food group|category|food category|group name|wweia category description|origgpfr|"
    "alim grp nom fr|groupe|grupo|gruppe|kelompok",
    "serving_g": "serving|serving size|serving weight|portion|portion size|portion weight|porsi",
    "min_g": "min|minimum|min amount|minimum amount|min portion|least|at least|lower limit",
    "max_g": "max|maximum|max amount|maximum amount|max portion|most|at most|upper limit",
    "min_servings": "min servings|minimum servings",
    "max_servings": "max servings|maximum servings",
    "edible_pct": "edible pct|edible|edible portion|edible portion pct|edible share|edible share pct|"
    "edible percent|edible proportion|bdd|bdd pct",
    "included": "included|include|in day1 menu|in day 1 menu",
    "optional": "optional",
    "weightless": "weightless",
    "measure": "measure|household measure",
    "measure_g": "measure weight|weight of measure",
    "meals": "meals|meal",
    "max_uses": "max uses|most uses|maximum uses",
    "tags": "tags|tag",
    "currency": "currency",
}
_TARGET_COLUMNS, _PRICE_COLUMNS = rows("vocabulary", "target_columns"), rows("vocabulary", "price_columns")
TARGET_ROLES = {row["role"]: row["names"] for row in _TARGET_COLUMNS}
# A food's name and code are headed as in a food table.
PRICE_ROLES = {row["role"]: row["names"] or FOOD_ROLES[row["role"]] for row in _PRICE_COLUMNS}

ROLE_LABELS = {
    "ignore": "Ignore",
    "food": "Food name",
    "code": "Food code",
    "group": "Food group",
    "price": "Price",
    "currency": "Currency",
    "serving_g": "Serving weight",
    "min_g": "Minimum amount",
    "max_g": "Maximum amount",
    "min_servings": "Fewest servings",
    "max_servings": "Most servings",
    "edible_pct": "Edible share (%)",
    "included": "Included (yes or no)",
    "optional": "May be left out (yes or no)",
    "weightless": "Counted in servings (yes or no)",
    "measure": "Household measure",
    "measure_g": "Weight of the measure",
    "meals": "Meals",
    "max_uses": "Most uses",
    "tags": "Tags",
    "other": "Another amount, under its own heading",
    **{row["role"]: row["label"] for row in (*_TARGET_COLUMNS, *_PRICE_COLUMNS)},
}
