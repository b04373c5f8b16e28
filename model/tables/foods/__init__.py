"""Stage 3: a grid to foods.

`interpreting` works out what the table says, in this order: its layout (`headers`, `shapes`), what each column means
(`columns`, `atwater`, `rivals`), which rows are foods (`limits`, `rows`), what its values are for (`basis`, `bulk`),
and their units (`plausibility`). `reading` then takes the values.
"""
