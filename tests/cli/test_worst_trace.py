"""`edcs worst-case --trace` writes its graph for `edcs run` and `edcs judge`."""

import json
from collections import Counter
from fractions import Fraction

from edcs.cli.main import main
from edcs.traces.read import read_trace


def test_run_reads_the_graph_with_its_parameters(tmp_path, capsys):
    path = str(tmp_path / "worst.trace")
    assert main(["worst-case", "--beta", "12", "--beta-minus", "6", "--trace", path, "--json"]) == 0
    sizes = json.loads(capsys.readouterr().out)["witness"]
    assert main(["run", path, "--json"]) == 0
    run = json.loads(capsys.readouterr().out)
    assert (run["edges"], run["maximum_matching_size"]) == (sizes["edges"], sizes["mu_graph"])
    assert (run["beta"], run["beta_minus"]) == (12, 6)


def test_an_edcs_that_changes_only_when_it_must_ends_with_the_worst_one(tmp_path):
    path, saved = tmp_path / "worst.trace", tmp_path / "worst.json"
    assert main(["worst-case", "--beta", "6", "--trace", str(path), "--witness", str(saved)]) == 0
    degree, used = Counter(), []
    with read_trace(path) as trace:
        for _, u, v in trace:
            if degree[u] + degree[~v] < 5:
                used.append([u, v])
                degree.update([u, ~v])
    witness = json.loads(saved.read_text())
    assert (used, trace.settings) == (witness["subgraph"], {})
    assert Fraction(witness["mu_subgraph"], witness["mu_graph"]) == Fraction(21, 31)


def test_standard_output_holds_the_trace_alone_and_no_file_is_written_twice(tmp_path, capsys):
    assert main(["worst-case", "--beta", "4", "--trace", "-"]) == 0
    out, err = capsys.readouterr()
    assert (
        out.startswith("edcs trace 1") and out.splitlines()[-1].startswith("end") and "5/8" in err
    )
    path = str(tmp_path / "both")
    assert main(["worst-case", "--beta", "4", "--trace", path, "--witness", path]) == 2
