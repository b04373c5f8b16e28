"""The cost of a nutritious diet by market and month, from a price survey."""

from pages.components.frame import market_result
from pages.components.frame.skeleton import solving_page
from pages.components.panels.markets import costs, data, policy
from pages.components.panels.markets.sidebar import sidebar

TABS = {
    "Where and when": costs.where_and_when,
    "Foods and nutrients": costs.foods,
    "Who can afford it": policy.incomes,
    "What if": policy.what_if,
    "Gaps": costs.gaps,
    "Data": data.panel,
}

solving_page("markets", sidebar, market_result.solve_and_show, TABS, market_result.show_charts)
