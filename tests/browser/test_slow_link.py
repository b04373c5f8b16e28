"""A visitor who clicks again before the last answer has arrived."""

from playwright.sync_api import expect

HOLDING = """
window.held = null;
window.WebSocket = class extends WebSocket {
    constructor(...parts) {
        super(...parts);
        this.addEventListener("message", event => {
            if (!window.held) return;
            event.stopImmediatePropagation();
            window.held.push(event.data);
        });
        window.release = () => {
            const messages = window.held;
            window.held = null;
            for (const data of messages) this.dispatchEvent(new MessageEvent("message", {data}));
        };
    }
};
"""
_FINISHED = "window.held.filter(data => data.byteLength === 2).length >= "  # a run ends with a message of two bytes


def two_steps_unanswered(page, first, second):
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
    page.evaluate("window.held = []")
    for runs, step in enumerate((first, second), 1):
        step()
        page.wait_for_function(f"{_FINISHED}{runs}")
    page.evaluate("window.release()")


def opened(server, visitor, path):
    page = visitor(f"{server.url}/{path}")
    page.add_init_script(HOLDING)
    page.reload()
    expect(page.get_by_text("not medical advice")).to_be_visible()
    return page


def test_the_last_households_fields_are_not_applied_to_the_next(server, visitor):
    page = opened(server, visitor, "markets")
    household = page.get_by_role("combobox", name="Household").first
    household.click()
    choose = page.get_by_role("option", name="A family of four").click
    two_steps_unanswered(page, choose, page.get_by_role("tab", name="What if").click)
    expect(page.get_by_text("Try an intervention")).to_be_visible()
    expect(page.locator('input[aria-label^="Energy a day"]')).to_have_value("", timeout=5000)
    expect(household).to_have_value("A family of four")


def test_a_reset_stays_and_the_same_value_can_be_typed_again(server, visitor):
    page = opened(server, visitor, "india")
    page.get_by_role("link", name="Student cost").click()
    budget, change = page.get_by_label("Budget a day (MYR)", exact=True), page.locator(".st-key-change")
    budget.fill("11")
    budget.press("Enter")
    expect(change).to_contain_text("A budget of RM 11.00")
    two_steps_unanswered(
        page, page.get_by_role("button", name="Reset").click, page.get_by_role("tab", name="Why").click
    )
    expect(budget).to_have_value("", timeout=5000)
    budget.fill("11")
    budget.press("Enter")
    expect(change).to_contain_text("A budget of RM 11.00")
