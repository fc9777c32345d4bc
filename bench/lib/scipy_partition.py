"""Writes random 10 x 50 partition cases to a file, and prints SciPy's time and averages for them as JSON."""

import json
import random
import sys
import time

import numpy
from scipy.optimize import linear_sum_assignment

REGIONS, PROGRAMS, STEPS = 10, 50, 10


def random_case(rng: random.Random) -> tuple[list[str], numpy.ndarray]:
    """The case's lines, and the cost of each program in each region at each place from the end."""
    regions = [rng.randint(1, 1000) for _ in range(REGIONS - 1)] + [1000]
    lines = [f"{REGIONS} {PROGRAMS}", " ".join(map(str, regions))]
    times = []
    for _ in range(PROGRAMS):
        steps = [(size, rng.randint(1, 1000)) for size in sorted(rng.sample(range(1, 1001), rng.randint(1, STEPS)))]
        lines.append(" ".join([str(len(steps))] + [f"{size} {taken}" for size, taken in steps]))
        times.append([([numpy.inf] + [taken for size, taken in steps if size <= region])[-1] for region in regions])
    return lines, numpy.kron(numpy.array(times), numpy.arange(1, PROGRAMS + 1))


def main(path: str, count: int) -> None:
    rng = random.Random(1)
    text, averages, seconds = [], [], 0.0
    for _ in range(count):
        lines, costs = random_case(rng)
        started = time.perf_counter()
        chosen = linear_sum_assignment(costs)
        seconds += time.perf_counter() - started
        text += lines
        averages.append(f"{costs[chosen].sum() / PROGRAMS:.2f}")
    with open(path, "w", encoding="ascii") as file:
        file.write("\n".join(text + ["0 0", ""]))
    print(json.dumps({"milliseconds": 1000 * seconds, "averages": averages}))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
