"""The repository's own files: current, consistent, and with checks that can fail."""

import ast
import json
import os
import re
import shutil
import subprocess
import sys
import tomllib

import pytest
import yaml
from packaging.requirements import Requirement

import manual
from satshare import __version__, catalogue

ROOT = catalogue.ROOT
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
# None of these knows a Recommendation.
SHARED = r"methods\.(about|budget|comparison|doubts|fields|frames|progress|rows|verdicts|words)"
READERS = "pydantic|pandas|numpy|yaml|openpyxl|xlsxwriter|lxml|xlrd|odfdo"


@pytest.mark.parametrize(("file", "extras"), [("requirements.txt", []), ("requirements-test.txt", ["test"])])
def test_the_pins_satisfy_the_project(file, extras):
    pins = re.findall(r"(?m)^([\w-]+)==(\S+)", (ROOT / file).read_text())
    for needed in map(
        Requirement, PROJECT["dependencies"] + [r for extra in extras for r in PROJECT["optional-dependencies"][extra]]
    ):
        assert {version in needed.specifier for name, version in pins if name == needed.name} == {True}, needed
    assert "://" not in (ROOT / file).read_text()


def test_the_conda_environment_and_the_citation_match_the_project():
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    assert conda == [f"python{PROJECT['requires-python']}", *PROJECT["optional-dependencies"]["lab"], "pip"]
    assert pip == {"pip": ["-r requirements.txt", "-e ."]}
    assert yaml.safe_load((ROOT / "CITATION.cff").read_text())["version"] == __version__


@pytest.mark.parametrize("page", manual.PAGES, ids=lambda page: page.name)
def test_the_manual_is_current_and_its_links_lead_somewhere(page):
    records = {name: json.loads((ROOT / "reports" / f"{name}.json").read_bytes()) for name in catalogue.ids()}
    text = page.read_text(encoding="utf-8")
    assert manual.refreshed(text, records) == text, "run make refresh"
    assert [link for link in re.findall(r"\]\((?!https:)([^)#]+)", text) if not (page.parent / link).exists()] == []


@pytest.mark.parametrize(
    ("layer", "may_import"),
    [
        ("radio", r"satshare\.radio|numpy|sgp4"),
        ("methods", r"satshare\.(radio|methods)|numpy|pandas|pydantic"),
        ("inputs", rf"satshare\.(inputs|{SHARED}|radio\.elements)|{READERS}"),
        ("documents", rf"(?!satshare\.(cli|run|report|verify|(?!{SHARED})methods))"),
        ("run", rf"(?!satshare\.(cli|report|verify|(?!{SHARED})methods))"),
        ("report", rf"(?!satshare\.(cli|run|verify|(?!{SHARED})methods))"),
        ("verify", rf"(?!satshare\.(cli|(?!{SHARED})methods))"),
    ],
)
def test_data_flows_one_way(layer, may_import):
    for path in (ROOT / "lib/satshare" / layer).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import | ast.ImportFrom):
                module = getattr(node, "module", node.names[0].name)
                assert module.partition(".")[0] in sys.stdlib_module_names or re.match(may_import, module), (
                    path,
                    module,
                )


def test_one_changed_constant_fails_nbval_and_the_published_check(tmp_path):
    for folder in "lib", "notebooks":
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("__pycache__"))
    equations = tmp_path / "lib/satshare/methods/bo1697/equations.py"
    equations.write_bytes(equations.read_bytes().replace(b"1.38e-23", b"1.39e-23"))

    def run(*arguments):
        environment = os.environ | {"PYTHONPATH": str(tmp_path / "lib")}
        return subprocess.run(
            [sys.executable, *arguments],
            cwd=tmp_path,
            env=environment,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
        )

    nbval = run("-m", "pytest", "-x", "--nbval", "--nbval-current-env", "notebooks/bo1697.ipynb")
    assert (nbval.returncode, "Cell outputs differ" in nbval.stdout) == (1, True)
    check = run(
        "-c",
        "from satshare.methods.bo1697.checks import checks; print(sum(c['status'] == 'differs' for c in checks()))",
    )
    assert int(check.stdout) > 0
