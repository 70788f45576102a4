"""Optimal groomings against the textbook climb, and the local search against a plain annealer."""

from harness import check

# What a plain simulated annealer, which moves one request at a time, reached in a few seconds: (N, C, ADMs).
ANNEALED = [(6, 3, 12), (7, 3, 18), (8, 3, 23), (10, 3, 36), (16, 3, 94), (20, 3, 149), (7, 4, 14), (8, 4, 19),
            (10, 4, 30), (16, 4, 79), (20, 4, 126), (8, 8, 14), (10, 8, 22), (16, 8, 56), (20, 8, 91)]

# The most ADMs for all-to-all traffic: (options, ADMs). At factor 3 that is the bound, or 0.5% more from 300 nodes on.
TARGETS = [("30 --factor 3", 330), ("40 --factor 3", 591), ("60 --factor 3", 1335), ("100 --factor 3", 3726),
           ("300 --factor 3", 33843), ("1999 --factor 3", 1505491), ("200 --factor 4", 12441), ("200 --factor 8", 8672),
           ("200 --factor 16", 5732), ("1000 --factor 4", 312909), ("1000 --factor 8", 214327),
           ("1000 --factor 16", 142724), ("25 --factor 6 --ring", 200), ("28 --factor 6 --ring", 252),
           ("49 --factor 6 --ring", 784)]


def optimum(nodes):
    """The summary line of an optimal grooming at factor 2."""
    wavelengths = -(-(nodes * nodes - nodes % 2) // 8)
    sixths = 2 * nodes * (nodes - 1) + (0 if nodes % 2 else nodes)
    return f"{wavelengths - (-sixths // 6)} ADMs on {wavelengths} wavelengths, optimal"


def construct(bench, nodes, cold, **options):
    def empty_catalog():
        for file in bench.scratch.glob("groom.sqlite*"):
            file.unlink()

    run = bench.trigon(f"groom {nodes} --format none --catalog groom.sqlite",
                       before=empty_catalog if cold else None, **options)
    check(optimum(nodes) in run.output, f"the optimum for {nodes} nodes")
    return run


def search(bench, options):
    run = bench.trigon(f"groom {options} --json", repeats=1)
    bench.trigon("verify -", stdin=run.output, repeats=1)
    return run, run.records("grooming")[0]


def measure(bench):
    for group_type, nodes in [("3^2 5^1 3^2", 17), ("2^3 8 2^3", 20)]:
        runs = [bench.trigon(f'arrange "{group_type}" --format none --seed {seed}', repeats=1) for seed in range(100)]
        check(all(optimum(nodes) in run.output for run in runs), f"arrange {group_type}")
        slowest = max(run.seconds for run in runs)
        bench.figure(f'arrange "{group_type}", slowest of 100 seeds', f"{slowest:8.3f} s", slowest < 1)

    for nodes in (2000, 2001):
        cold = construct(bench, nodes, cold=True)
        bench.within_baselines(f"groom {nodes}, empty catalog", cold, 1.5)
        bench.within_baselines(f"groom {nodes}, from the catalog", construct(bench, nodes, cold=False), 1 / 2)
    large = construct(bench, 10001, cold=True, repeats=1)
    bench.figure("groom 10001, empty catalog",
                 f"{large.seconds:8.3f} s  {large.megabytes:.0f} MB, x{large.seconds / cold.seconds:.0f} the time of"
                 " 2001 for x25 the requests", large.megabytes < 2048)

    for nodes, factor, annealed in ANNEALED:
        run, grooming = search(bench, f"{nodes} --factor {factor}")
        bench.figure(f"groom {nodes} --factor {factor}",
                     f"{run.seconds:8.3f} s  {grooming['adms']} ADMs, plain annealer {annealed},"
                     f" bound {grooming['lower_bound']}", grooming["adms"] <= annealed and run.seconds < 10)
    for options, most in TARGETS:
        run, grooming = search(bench, options)
        bench.figure(f"groom {options}", f"{run.seconds:8.3f} s  {grooming['adms']} ADMs, bound {grooming['lower_bound']}",
                     grooming["adms"] <= most and run.seconds < 10)
