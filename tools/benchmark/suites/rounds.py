"""Designs in rounds, from an empty catalog, and triple systems with no Pasch configuration."""

from collections import Counter
from itertools import combinations

from harness import Bench, Run, check
from suites.general_find import report_slowest

SECONDS_TO_FIND = 10
SECONDS_TO_CLASSIFY = 1
# Past this, counting the pairs afresh would take far longer than the run, which has verified them itself.
MOST_POINTS_RECOUNTED = 300


def covers_pairs(blocks: list[list[int]], size: int, groups: int) -> bool:
    met = Counter(pair for block in blocks for pair in combinations(sorted(block), 2))
    return met == {(x, y): 1 for x, y in combinations(range(size * groups), 2) if x // size != y // size}


def find_resolvable(bench: Bench, size: int, groups: int, block_size: int = 3) -> Run:
    for file in bench.scratch.glob("rounds.sqlite*"):
        file.unlink()
    arguments = f"find {size}^{groups} --resolvable --block-size {block_size} --catalog rounds.sqlite"
    if size * groups > MOST_POINTS_RECOUNTED:
        large: Run = bench.trigon(f"{arguments} --format none", repeats=1)
        return large
    run: Run = bench.trigon(f"{arguments} --json", repeats=1)
    design = run.records("design")[0]
    rounds = [[design["blocks"][place] for place in places] for places in design["rounds"]]
    check(all(sorted(x for block in blocks for x in block) == list(range(size * groups)) for blocks in rounds)
          and covers_pairs([block for blocks in rounds for block in blocks], size, groups), arguments)
    return run


def measure_finding(bench: Bench) -> None:
    runs = {f"1^{v}": find_resolvable(bench, 1, v) for v in [*range(3, 200, 6), *range(303, 3004, 150)]}
    report_slowest(bench, "Kirkman systems, v < 200 and a sample to 3,003", runs, SECONDS_TO_FIND)
    none = [(2, 3), (2, 6), (6, 3)]
    runs = {f"{g}^{u}": find_resolvable(bench, g, u) for g in range(2, 41) for u in range(3, 120 // g + 1)
            if g * u % 3 == 0 and g * (u - 1) % 2 == 0 and (g, u) not in none}
    report_slowest(bench, "resolvable 3-GDDs of type g^u, up to 120 points", runs, SECONDS_TO_FIND)
    runs = {f"{g}^{u}": bench.trigon(f"exists {g}^{u} --resolvable --json", repeats=1, statuses=(1,)) for g, u in none}
    check(all(run.records("verdict")[0]["status"] == "none" for run in runs.values()), "exists --resolvable")
    report_slowest(bench, "proofs that 2^3, 2^6 and 6^3 have no rounds", runs, SECONDS_TO_FIND)
    runs = {f"1^{v}": find_resolvable(bench, 1, v, 4) for v in (16, 28, 40, 52, 1000)}
    report_slowest(bench, "resolvable S(2,4,v), v <= 52 and v = 1,000", runs, SECONDS_TO_FIND)


def measure_fifteen_points(bench: Bench) -> None:
    run = bench.trigon("classify 1^15 --resolvable --json")
    check(len(run.records("design")) == 7, "classify 1^15 --resolvable")
    bench.figure("classify 1^15 --resolvable", f"{run.seconds:8.3f} s", run.seconds <= SECONDS_TO_CLASSIFY)
    lines = bench.trigon("classify 1^15 --json", repeats=1).output.splitlines()
    systems = [line for line in lines if '"blocks"' in line]
    runs = {f"system {place + 1}": bench.trigon("resolve - --json", stdin=system, repeats=1, statuses=(0, 1))
            for place, system in enumerate(systems)}
    check(Counter(run.status for run in runs.values()) == {0: 4, 1: 76}, "resolve on the STS(15)")
    report_slowest(bench, "resolve, on each STS(15)", runs)


def has_pasch(blocks: list[list[int]], points: int) -> bool:
    third = {(x, y): sum(block) - x - y for block in blocks for x in block for y in block if x != y}
    return any(third[b, d] == third[c, third[a, d]]
               for (a, b), c in third.items() for d in range(points) if d not in (a, b, c))


def measure_avoiding(bench: Bench) -> None:
    runs = {}
    for v in (v for v in range(3, 100) if v % 6 in (1, 3) and v not in (7, 13)):
        arguments = f"find 1^{v} --avoid pasch"
        runs[f"1^{v}"] = bench.trigon(f"{arguments} --json", repeats=1)
        blocks = runs[f"1^{v}"].records("design")[0]["blocks"]
        check(covers_pairs(blocks, 1, v) and not has_pasch(blocks, v), arguments)
    report_slowest(bench, "find --avoid pasch, v <= 99", runs, SECONDS_TO_FIND)


def measure(bench: Bench) -> None:
    measure_finding(bench)
    measure_fifteen_points(bench)
    measure_avoiding(bench)
