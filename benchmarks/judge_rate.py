"""How many wrong candidates the default suite fails, and how many right ones it passes.

python benchmarks/judge_rate.py [--only NAME] [--witnesses]

The set in benchmarks/candidates is model-written and model-labelled. manifest.json has each
candidate's claims, and witnesses.py a trace on which each wrong one fails.
"""

import argparse
import json
import runpy
from pathlib import Path
from time import perf_counter

from edcs.oracle import judge

FOLDER = Path(__file__).parent / "candidates"


def main(only, witnesses):
    classes = runpy.run_path(str(FOLDER / "candidates.py"))
    traces = runpy.run_path(str(FOLDER / "witnesses.py"))["WITNESSES"]
    agreed = {True: [], False: []}
    for claims in json.loads((FOLDER / "manifest.json").read_text()):
        name, is_right, began = claims.pop("name"), claims.pop("right"), perf_counter()
        if only not in name or (witnesses and is_right):
            continue
        given = [traces[name]()] if witnesses else None
        verdict = judge(classes[name], traces=given, shrink_time=0, **claims).as_json()
        agreed[is_right].append(verdict["passed"] == is_right)
        outcome = f"PASS; not reached: {', '.join(verdict['unreached']) or 'nothing'}"
        if failure := verdict["failure"]:
            outcome = f"FAIL {failure['contract']} in {failure['found_in']}"
        label, seconds = "right" if is_right else "wrong", perf_counter() - began
        print(f"{label} {name:28} {seconds:4.0f} s  {outcome}", flush=True)
    print(f"failed {sum(agreed[False])} of {len(agreed[False])} wrong candidates")
    print(f"passed {sum(agreed[True])} of {len(agreed[True])} right candidates")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--only", default="", help="part of a candidate's name")
    parser.add_argument("--witnesses", action="store_true", help="play those, and not the suite")
    main(**vars(parser.parse_args()))
