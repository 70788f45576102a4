"""Finding designs at any index and block size, packings, coverings and decompositions of graphs."""

import random
from collections import Counter
from itertools import combinations

from harness import Bench, Run, check

SECONDS_FOR_QUADRUPLES = 10


def find_uniform(bench: Bench, size: int, groups: int, block_size: int, index: int = 1) -> Run:
    """Finds a design of type size^groups, and counts its pairs afresh."""
    arguments = f"find {size}^{groups} --block-size {block_size} --index {index}"
    run: Run = bench.trigon(f"{arguments} --json", repeats=1)
    blocks = run.records("design")[0]["blocks"]
    met = Counter(pair for block in blocks for pair in combinations(sorted(block), 2))
    wanted = {(x, y): index for x, y in combinations(range(size * groups), 2) if x // size != y // size}
    check(met == wanted and all(len(block) == block_size for block in blocks), arguments)
    return run


def report_slowest(bench: Bench, name: str, runs: dict[str, Run], at_most: float = float("inf")) -> None:
    slowest = max(runs, key=lambda case: runs[case].seconds)
    seconds = runs[slowest].seconds
    bench.figure(name, f"{seconds:8.3f} s  for {slowest}, the slowest of {len(runs)}", seconds <= at_most)


def measure_triple_systems(bench: Bench) -> None:
    runs = {f"1^{v} at index {index}": find_uniform(bench, 1, v, 3, index)
            for v in range(3, 101) for index in range(1, 7)
            if index * (v - 1) % 2 == 0 and index * v * (v - 1) % 6 == 0}
    report_slowest(bench, "triple systems, v <= 100 and index <= 6", runs)
    find_uniform(bench, 1, 1000, 3, 2)
    bench.within_baselines("find 1^1000 --index 2", bench.trigon("find 1^1000 --index 2 --format none"), 1)


def measure_optima(bench: Bench) -> None:
    runs = {}
    for v in range(3, 501):
        numbers = {"packing": v * ((v - 1) // 2) // 3 - (v % 6 == 5), "covering": (v * (v // 2) + 2) // 3}
        for role, number in numbers.items():
            arguments = f"1^{v} --{role}"
            run = bench.trigon(f"find {arguments} --json", repeats=1)
            design = run.records("design")[0]
            check(design["optimal"] and len(design["blocks"]) == number, arguments)
            # The figure needs only the time, and a thousand outputs would fill the memory.
            runs[arguments] = Run(run.seconds, run.megabytes, run.status, "")
    report_slowest(bench, "optimal packings and coverings by triples, v <= 500", runs)


def measure_graph(bench: Bench) -> None:
    points = 500
    draw = random.Random(1)
    edges: set[tuple[int, int]] = set()
    while 4 * len(edges) < points * (points - 1):
        sides = set(combinations(sorted(draw.sample(range(points), 3)), 2))
        if edges.isdisjoint(sides):
            edges |= sides
    (bench.scratch / "triangles.txt").write_text("".join(f"{x} {y}\n" for x, y in sorted(edges)))
    blocks = bench.trigon("find --graph triangles.txt --json", repeats=1).records("design")[0]["blocks"]
    check(sorted(pair for block in blocks for pair in combinations(sorted(block), 2)) == sorted(edges), "find --graph")
    run = bench.trigon("find --graph triangles.txt --format none")
    bench.within_baselines("find --graph, 500 points at density 0.5", run, 1)


def measure_quadruples(bench: Bench) -> None:
    runs = {f"1^{v}": find_uniform(bench, 1, v, 4) for v in range(4, 201) if v % 12 in (1, 4)}
    report_slowest(bench, "S(2,4,v), v <= 200", runs, SECONDS_FOR_QUADRUPLES)
    runs = {f"{g}^{u}": find_uniform(bench, g, u, 4) for g in range(2, 16) for u in range(4, 60 // g + 1)
            if (u - 1) * g % 3 == 0 and u * (u - 1) * g * g % 12 == 0 and (g, u) not in ((2, 4), (6, 4))}
    report_slowest(bench, "4-GDDs of type g^u, up to 60 points", runs, SECONDS_FOR_QUADRUPLES)

    arguments = "census --block-size 4 --max-points 30"
    run = bench.trigon(f"{arguments} --json", repeats=1, statuses=(0, 3))
    summary = run.records("summary")[0]
    exhausted = [verdict["type"] for verdict in run.records("verdict")
                 if verdict.get("certificate", {}).get("rule") == "exhaustion"]
    check(summary["admissible"] == 164 and summary["none"] == 113 and exhausted == ["2^4", "5^1 2^6", "6^4"], arguments)
    bench.figure(arguments, f"{run.seconds:8.3f} s  {summary['unknown']} unknown", summary["unknown"] == 0)


def measure(bench: Bench) -> None:
    measure_triple_systems(bench)
    measure_optima(bench)
    measure_graph(bench)
    measure_quadruples(bench)
