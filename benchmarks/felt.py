"""Speed as it is felt: from the Enter key to the redrawn chart in Chromium, against a bare Streamlit page.

The bare page is what anyone would write: Plotly Express, and Streamlit's own settings. The lean one is the same page at
its quickest, with graph objects and this project's settings. It shows how much room is left, and carries no target.
The pages take turns, so that a drift of the machine's speed falls on all alike. `FELT_MOVES` shortens a run.
"""

import os
import shutil
import sys
from pathlib import Path
from statistics import median

from playwright.sync_api import Page, sync_playwright

from .pages import CONTROLS
from .server import running_server
from .timing import verdict

MOVES, WARM_UP = int(os.environ.get("FELT_MOVES", "15")), 2
MOST_TIMES = {"toddler": 1.5, "india": 1.5, "student": 1.5, "planner": 2.0}
_HERE = Path(__file__).resolve().parent
_BARE = (sys.executable, "-m", "streamlit", "run", str(_HERE / "bare_page.py"), "--server.headless", "true")
_LOOPBACK = ("--browser.gatherUsageStats", "false", "--server.address", "127.0.0.1", "--server.port")
# Timed inside the page: from the key to the first frame that holds other bars.
_WATCH = """() => {
    const bars = () => {
        const chart = document.querySelector(".js-plotly-plot");
        const paths = [...(chart?.querySelectorAll(".barlayer path") ?? [])].map(path => path.getAttribute("d"));
        return paths.length ? paths.join() + chart.textContent : null;
    };
    const before = bars();
    window.redrawn = new Promise((done, fail) => {
        setTimeout(() => fail(new Error("The chart was not redrawn.")), 20000);
        document.addEventListener("keydown", key => {
            const look = () => {
                const now = bars();
                now && now !== before ? done(performance.now() - key.timeStamp) : requestAnimationFrame(look);
            };
            requestAnimationFrame(look);
        }, {once: true, capture: true});
    });
}"""


def run() -> list[str]:
    with (
        running_server() as ours,
        running_server((*_BARE, *_LOOPBACK), _HERE) as bare,  # this folder has no .streamlit
        running_server((*_BARE, *_LOOPBACK)) as lean,
        sync_playwright() as playwright,
    ):
        path = shutil.which("chromium") or shutil.which("google-chrome") or playwright.chromium.executable_path
        browser = playwright.chromium.launch(executable_path=path)
        rivals = {"bare": bare.url, "lean": f"{lean.url}/?lean"}
        controls = dict.fromkeys(rivals, ("Value", 2.0, 0.3)) | {name: CONTROLS[name] for name in MOST_TIMES}
        pages = {name: browser.new_page(viewport={"width": 1440, "height": 900}) for name in controls}
        for name, page in pages.items():
            page.goto(rivals.get(name, f"{ours.url}/{name}"))
            page.locator(".js-plotly-plot .barlayer path").first.wait_for(state="attached", timeout=90_000)
        seconds: dict[str, list[float]] = {name: [] for name in controls}
        for move in range(WARM_UP + MOVES):
            for name, (label, first, step) in controls.items():
                seconds[name].append(_key_to_chart(pages[name], label, round(first + step * move, 2)))
    medians = {name: median(times[WARM_UP:]) for name, times in seconds.items()}
    return [f"A bare page {medians['bare']:.3f} s, a lean one {medians['lean']:.3f} s; medians of {MOVES} moves"] + [
        f"{name}: {medians[name]:.3f} s, {medians[name] / medians['bare']:.2f} times; at most {most:g}: "
        f"{verdict(medians[name] <= most * medians['bare'])}; {medians[name] / medians['lean']:.1f} times the lean page"
        for name, most in MOST_TIMES.items()
    ]


def _key_to_chart(page: Page, label: str, value: float) -> float:
    field = page.get_by_label(label, exact=True)
    field.fill(f"{value:g}")
    page.wait_for_timeout(100)
    page.evaluate(_WATCH)
    page.keyboard.press("Enter")
    milliseconds: float = page.evaluate("window.redrawn")
    page.locator("[data-test-script-state=notRunning]").wait_for()
    page.wait_for_timeout(200)  # the rest of this page must not be drawn in the next one's time
    return milliseconds / 1000
