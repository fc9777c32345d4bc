"""Solves a model in PyJobShop's JSON with PyJobShop and CP-SAT, and prints the result as JSON.

usage: pyjobshop_peer.py MODEL.json SECONDS WORKERS
"""

import csv
import io
import json
import sys
from pathlib import Path

from pyjobshop import ProblemData, solve


def main(path: str, seconds: str, workers: str) -> None:
    data = ProblemData.from_json(Path(path).read_text())
    result = solve(data, time_limit=float(seconds), num_workers=int(workers))
    if not result.best.tasks:
        print("{}")
        return
    output = io.StringIO()
    rows = csv.writer(output)
    rows.writerow(["task", "machine", "start", "end", "mode"])
    for index, run in enumerate(result.best.tasks):
        mode = 1 + data.task2modes(index).index(run.mode)
        rows.writerow([data.tasks[index].name or index + 1, "", run.start, run.end, mode])
    print(json.dumps({"objective": result.best.objective, "output": output.getvalue()}))


if __name__ == "__main__":
    main(*sys.argv[1:])
