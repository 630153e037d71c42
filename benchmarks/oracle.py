"""The oracle's figures in docs/oracle.md.

python benchmarks/oracle.py speed munmun_digg.undo.0.1.seq    needs SciPy and g++
python benchmarks/oracle.py suite                             needs g++
python benchmarks/oracle.py verdicts                          needs chszlablib, NetworkX and SciPy
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import mean
from time import perf_counter, process_time

from edcs.oracle import assert_passes, judge
from edcs.oracle.protocol import encode
from edcs.oracle.trace_files import numbered
from edcs.traces.read import read_trace

EXAMPLES = Path(__file__).parent.parent / "examples" / "candidates"
SERVE = [sys.executable, "-m", "edcs", "serve"]
SAMPLES = 40
PLAYBACK = """
import os, sys
for _, reply in zip(sys.stdin.buffer, open(sys.argv[1], "rb")):
    os.write(1, reply)
"""

# Each at its promise, and then just below the worst that was seen.
REAL = [
    ("dynmatch.py naive", "2", True),
    ("dynmatch.py naive", "1.99", False),
    ("dynmatch.py baswana_gupta_sen", "2", True),
    ("dynmatch.py baswana_gupta_sen", "1.99", False),
    ("dynmatch.py neiman_solomon", "3/2", True),
    ("dynmatch.py neiman_solomon", "1.49", False),
    ("dynmatch.py blossom", "3/2", True),
    ("dynmatch.py blossom", "1.49", False),
    ("dynmatch.py blossom_naive", "1", False),
    ("dynmatch.py random_walk", "1000", False),
    ("recompute.py networkx", "1", False),
    ("recompute.py scipy", "1", False),
]


def example(words):
    script, *more = words.split()
    return [sys.executable, EXAMPLES / script, *more]


def compiled(folder):
    program = Path(folder, "augmenting")
    subprocess.run(["g++", "-O2", "-o", program, EXAMPLES / "augmenting.cpp"], check=True)
    return [program]


def seconds(function, *arguments, **options):
    began = perf_counter()
    function(*arguments, **options)
    return perf_counter() - began


def scipy_solve(run):
    """The mean time of one solve, over evenly spaced moments. Building the matrix is left out."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_bipartite_matching

    edges, times = set(), []
    step = max(1, len(run.updates) // SAMPLES)
    for place, (_, left, right) in enumerate(run.updates):
        edges ^= {(left, right)}
        if place % step == step // 2 and edges:
            matrix = csr_array(([1] * len(edges), tuple(zip(*edges, strict=True))), run.start[:2])
            times.append(min(seconds(maximum_bipartite_matching, matrix) for _ in range(3)))
    return mean(times)


def speed(arguments, folder):
    with read_trace(arguments.trace) as trace:
        run = numbered(trace)
    requests, replies, count = Path(folder, "requests"), Path(folder, "replies"), len(run.updates)
    requests.write_text("".join(f"{encode(each)}\n" for each in (run.start, *run.updates)))
    solve = scipy_solve(run) * 1e6
    print(f"{count:,} updates; one SciPy solve takes {solve:,.0f} µs. In µs an update:")
    for name, command, ratio in (
        ("greedy.py", example("greedy.py"), 2),
        ("augmenting.cpp", compiled(folder), 1),
    ):
        # The replies are recorded and played back, which leaves the candidate's own time out.
        with requests.open() as questions, replies.open("w") as answers:
            subprocess.run(command, stdin=questions, stdout=answers, check=True)
        playback, began = [sys.executable, "-c", PLAYBACK, replies], process_time()
        wall = seconds(assert_passes, playback, ratio, traces=[run], timeout=60) / count * 1e6
        cpu = (process_time() - began) / count * 1e6
        print(
            f"{name} at ratio {ratio}: {wall:.0f} elapsed, {cpu:.0f} of the oracle's CPU; "
            f"{solve / wall:.0f} times faster than a SciPy solve"
        )


def suite(_, folder):
    for name, command, ratio in (
        ("augmenting.cpp", compiled(folder), "1"),
        ("greedy.py", example("greedy.py"), "2"),
        ("edcs serve", SERVE, "7/4"),
        ("edcs serve --algorithm arboricity", [*SERVE, "--algorithm", "arboricity"], "5/4"),
    ):
        began = perf_counter()
        verdict = judge(command, ratio)
        print(f"== {name}, {perf_counter() - began:.1f} s\n{verdict}\n", flush=True)


def verdicts(arguments, _):
    for words, ratio, maximal in REAL:
        if arguments.only in words:
            verdict = judge(example(words), ratio, maximal=maximal)
            print(f"== {words} at {ratio}{', maximal' * maximal}\n{verdict}\n", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    jobs = parser.add_subparsers(dest="job", required=True)
    jobs.add_parser("speed").add_argument("trace")
    jobs.add_parser("suite")
    jobs.add_parser("verdicts").add_argument("only", nargs="?", default="", help="part of a name")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        {"speed": speed, "suite": suite, "verdicts": verdicts}[arguments.job](arguments, scratch)
