"""What the docs of the first release show in use keeps working.

examples/ has the code blocks of those docs, page by page. surface.json has the names, keywords,
flags, keys and ids that they list. Neither is ever edited: a later release may only add to them.
"""

import doctest
import json
import os
import re
import shutil
import subprocess
import sys
from importlib import import_module
from inspect import signature
from operator import attrgetter
from pathlib import Path

import pytest

from drivers import edcs
from edcs_contracts import CONTRACTS

HERE = Path(__file__).parent
SURFACE = json.loads((HERE / "surface.json").read_text("utf-8"))
OPTIONS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    shutil.copytree(HERE.parents[1] / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)


@pytest.mark.parametrize("page", sorted(HERE.glob("examples/*.pycon")), ids=attrgetter("stem"))
def test_python_examples(page):
    test = doctest.DocTestParser().get_doctest(page.read_text("utf-8"), {}, page.name, "", 0)
    result = doctest.DocTestRunner(optionflags=OPTIONS).run(test)
    assert result.attempted
    assert not result.failed


@pytest.mark.parametrize("page", sorted(HERE.glob("examples/*.console")), ids=attrgetter("stem"))
def test_commands_end_as_they_did(page):
    """The wording of text may change, so only the exit status is pinned."""
    for command, status in re.findall(r"^\$ (.*)\n(\d+)$", page.read_text("utf-8"), re.M):
        done = subprocess.run(["bash", "-c", command], capture_output=True, text=True, timeout=300)
        assert (done.returncode, "Traceback" in done.stderr) == (int(status), False), command


@pytest.mark.parametrize("name", SURFACE["python"])
def test_a_name_keeps_its_parameters(name):
    module, _, attribute = name.partition(":")
    found, released = attrgetter(attribute)(import_module(module)), SURFACE["python"][name]
    if released:
        parameters = signature(found).parameters
        assert list(parameters)[: len(released["positional"])] == released["positional"]
        assert parameters.keys() >= set(released["keywords"])


@pytest.mark.parametrize("command", SURFACE["flags"])
def test_a_command_keeps_its_flags(command):
    flags = re.findall(r"--[a-z-]+", edcs(command, "--help").stdout)
    assert set(flags) >= set(SURFACE["flags"][command])


def keys_of(value, path=""):
    """Every key, by its path. All the items of a list are under one path."""
    if isinstance(value, list):
        return {key for each in value for key in keys_of(each, path)}
    if not isinstance(value, dict):
        return set()
    return {
        key
        for name, each in value.items()
        for key in {f"{path}/{name}"} | keys_of(each, f"{path}/{name}")
    }


@pytest.mark.parametrize("command", SURFACE["json"])
def test_json_keeps_its_keys(command):
    done = subprocess.run(["bash", "-c", command], capture_output=True, text=True, timeout=300)
    keys = {key.replace(" ", "_") for key in keys_of(json.loads(done.stdout))}
    assert keys >= set(SURFACE["json"][command].split())


def test_contracts_and_faults_keep_their_names():
    assert CONTRACTS.keys() >= set(SURFACE["contracts"])
    known = re.findall(r"[\w-]+", edcs("verify", "--fault", "?").stderr)
    assert set(known) >= set(SURFACE["faults"])
