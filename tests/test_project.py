"""The project as shipped: its parts, its wheel, and the example in its docs."""

import json
import os
import re
import subprocess
import sys
import zipfile

import pytest

from benchmarks.server import running_server
from benchmarks.visitor import visit
from model.domain.shipped import ROOT
from model.studies import STUDIES


def test_no_shared_code_names_a_study():
    owners = {ROOT / "model" / "studies" / "__init__.py"}
    owners |= {ROOT / folder / f"{key}.py" for key in STUDIES for folder in ("pages", "model/studies")}
    named = re.compile(rf"""["'.]({"|".join(STUDIES)})\b|import .*\b({"|".join(STUDIES)})\b""")
    sources = {*(ROOT / "model").rglob("*.py"), *(ROOT / "pages").rglob("*.py")}
    assert {path for path in sources if named.search(path.read_text("utf-8"))} - owners == set()


def test_the_server_never_loads_the_solver():
    code = "import sys, pages.components.frame.skeleton; print({'pyomo', 'swiglpk'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True).stdout == "set()\n"


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """An empty folder to work in, and an environment that has the built wheel and no glpsol."""
    folder = tmp_path_factory.mktemp("installed")
    subprocess.run(
        [sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", folder, ROOT],
        check=True,
        capture_output=True,
    )
    (wheel,) = folder.glob("*.whl")
    assert {name.split("/")[0].split("-")[0] for name in zipfile.ZipFile(wheel).namelist()} == {"platewise"}
    pip = [sys.executable, "-m", "pip", "install", "--no-deps", "--no-index", "--target", folder / "site", wheel]
    subprocess.run(pip, check=True, capture_output=True)
    (folder / "elsewhere").mkdir()
    return folder / "elsewhere", os.environ | {"PYTHONPATH": str(folder / "site"), "PATH": str(folder / "site" / "bin")}


def test_the_wheel_solves_and_serves_from_any_folder(installed):
    folder, env = installed
    solved = subprocess.run(
        ["platewise", "study", "toddler", "--preset", "weighted", "--json"],
        cwd=folder,
        env=env,
        capture_output=True,
        check=True,
    )
    assert json.loads(solved.stdout)["cost"] == pytest.approx(14386.08)
    with running_server(["platewise", "serve", "--port"], folder, env) as server, visit(server, "student") as visitor:
        assert any(text.startswith("RM 9.88 a day") for text in visitor.rerun().texts)
        assert {c.laddr.ip for c in server.process.net_connections() if c.status == "LISTEN"} == {"127.0.0.1"}


def test_the_python_example_prints_what_the_docs_say(installed):
    folder, env = installed
    page = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    code, printed = re.search(r"```python\n(.*?)```.*?```text\n(.*?)```", page, re.DOTALL).groups()
    result = subprocess.run([sys.executable, "-c", code], cwd=folder, env=env, capture_output=True, text=True)
    assert result.stdout == printed, result.stderr


@pytest.mark.parametrize("page", ["week.md", "planner.md", "exports.md"])
def test_the_other_examples_run(installed, page):
    folder, env = installed
    code = re.search(r"```python\n(.*?)```", (ROOT / "docs" / page).read_text(encoding="utf-8"), re.DOTALL)[1]
    result = subprocess.run([sys.executable, "-c", code], cwd=folder, env=env, capture_output=True, text=True)
    assert (result.returncode, result.stderr) == (0, "")
