"""The cost of diets over a survey, in sentences, tables and charts that the page and the exports share."""
