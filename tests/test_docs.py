"""The examples in the Markdown files run: `pycon` blocks as doctests, `console` blocks in bash.

A `python` block that begins with a file's name in a comment is saved there, for the commands below.
"""

import doctest
import inspect
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from edcs_contracts import CONTRACTS

ROOT = Path(__file__).parent.parent
PAGES = [
    ROOT / "README.md",
    *sorted(ROOT.glob("docs/*.md")),
    *sorted(ROOT.glob("proofs_notes/*.md")),
]
BLOCK = r"(?ms)^```{}\n(.*?)^```"
OPTIONS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def blocks(page, language):
    return re.findall(BLOCK.format(language), page.read_text("utf-8"))


def prose(page):
    return re.sub(BLOCK.format(r"\w*"), "", page.read_text("utf-8"))


def pages_with(language):
    chosen = [page for page in PAGES if blocks(page, language)]
    return pytest.mark.parametrize("page", chosen, ids=lambda page: str(page.relative_to(ROOT)))


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")  # a page may rewrite a file within a second
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)


@pages_with("pycon")
def test_python_examples(page, scratch):
    text = "\n".join(blocks(page, "pycon"))
    test = doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0)
    result = doctest.DocTestRunner(optionflags=OPTIONS).run(test)
    assert result.attempted
    assert not result.failed


@pages_with("console")
def test_shell_examples(page, scratch):
    """What is shown must be standard output, or that and standard error together."""
    for language, block in re.findall(BLOCK.format("(console|python)"), page.read_text("utf-8")):
        if language == "python":
            if name := re.match(r"# (\w+\.py)\n", block):
                Path(name[1]).write_text(block, "utf-8")
            continue
        for command, shown in re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
            done = subprocess.run(
                ["bash", "-c", command], capture_output=True, text=True, timeout=300
            )
            printed = done.stdout, done.stderr + done.stdout, done.stdout + done.stderr
            assert "Traceback" not in done.stderr
            assert any(
                doctest.OutputChecker().check_output(shown, each, OPTIONS) for each in printed
            ), f"$ {command}\n{printed[1]}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose(page)):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor and target.suffix == ".md":
            headings = re.findall(r"(?m)^#+ (.*)", prose(target).lower())
            assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings], name


def test_the_readme_shows_a_contract_as_it_stands_and_lists_every_page():
    readme = ROOT / "README.md"
    assert inspect.getsource(CONTRACTS["edcs.P1"].readings) in blocks(readme, "python")
    assert [p.name for p in ROOT.glob("docs/*.md") if f"(docs/{p.name})" not in prose(readme)] == []
