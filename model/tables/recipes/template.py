"""A small table of recipes to fill in."""

TABLE = """\
recipe,ingredient,grams,courses,servings,cooked_g,pairing,steps
Lentil stew,"Lentils, dry",240,main; light main,4,1200,needs rice or bread,Soften the onion in the oil.
Lentil stew,Onion,140,,,,,Add the rest and simmer for 30 minutes.
Lentil stew,"Tomatoes, canned",200,,,,,
Lentil stew,Canola oil,27,,,,,
Lentil stew,Water,850,,,,,
Lentil stew,Salt,3,,,,,
Plain rice,"White rice, dry",220,starch,4,620,is rice,"Simmer, covered, for 15 minutes."
Plain rice,Water,450,,,,,
"""
HELP = (
    "One row an ingredient, with its edible grams. Count salt, cooking fat and cooking water.",
    "An ingredient is a built-in name, a food of your own, or a catalogue name or code.",
    "A recipe's first row may add courses, servings, cooked_g (the weight of the whole dish) and pairing.",
)


def recipes_template() -> bytes:
    return TABLE.replace("\n", "\r\n").encode("utf-8-sig")  # Excel needs the mark to keep UTF-8
