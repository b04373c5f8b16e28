"""Writes made_up_survey.csv. Every place and price in it is invented."""

import csv
import math
import random
from pathlib import Path

# Region, latitude, longitude (in the open ocean, so that no real place is meant) and price level.
MARKETS = {
    "Ambel": ("Coast", -31.2, -21.4, 1.0),
    "Port Sorin": ("Coast", -31.9, -20.8, 1.08),
    "Kessary": ("Uplands", -30.3, -19.9, 0.92),
    "Tolvane": ("Uplands", -30.9, -19.2, 0.97),
    "Dunmarra Wells": ("Drylands", -29.1, -18.6, 1.3),
}
# Unit, usual price, seasonal swing, and the dearest month.
FOODS = {
    "Maize": ("kg", 6, 0.22, 3),
    "Rice": ("kg", 13, 0.06, 3),
    "Millet": ("kg", 10, 0.15, 3),
    "Potatoes": ("kg", 7, 0.15, 4),
    "Beans": ("kg", 15, 0.15, 2),
    "Lentils": ("kg", 18, 0.05, 2),
    "Groundnuts": ("kg", 24, 0.12, 2),
    "Amaranth leaves": ("bunch", 2, 0.35, 1),
    "Cabbage": ("kg", 5, 0.25, 1),
    "Onions": ("kg", 10, 0.2, 5),
    "Tomatoes": ("kg", 9, 0.3, 4),
    "Bananas": ("kg", 9, 0.1, 2),
    "Mangoes": ("kg", 10, 0.4, 6),
    "Eggs": ("piece", 1.6, 0.05, 3),
    "Milk": ("L", 9, 0.15, 2),
    "Small dried fish": ("kg", 65, 0.15, 7),
    "Goat meat": ("kg", 62, 0.05, 12),
    "Vegetable oil": ("L", 28, 0.02, 3),
    "Sugar": ("kg", 15, 0.02, 3),
}
YEARS = (2023, 2024)
MONTHLY_INFLATION = 1.005
MISSED_VISITS = 0.04

if __name__ == "__main__":
    chance = random.Random(1)
    with Path(__file__).with_name("made_up_survey.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["market", "region", "latitude", "longitude", "date", "food", "unit", "price", "currency"])
        for market, (region, latitude, longitude, level) in MARKETS.items():
            for step, (year, month) in enumerate((year, month) for year in YEARS for month in range(1, 13)):
                for food, (unit, usual, swing, peak) in FOODS.items():
                    season = 1 + swing * math.cos(2 * math.pi * (month - peak) / 12)
                    price = usual * level * season * MONTHLY_INFLATION**step * chance.uniform(0.96, 1.04)
                    unsold = region == "Drylands" and food == "Mangoes" and month <= 10  # a gap too long to fill
                    if not unsold and (step == 0 or chance.random() > MISSED_VISITS):
                        row = [f"{year}-{month:02}", food, unit, f"{price:.2f}", "crowns"]
                        writer.writerow([market, region, latitude, longitude, *row])
