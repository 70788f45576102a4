"""The catalog against the census and against its own size, and the readers against the size of their input."""

from harness import check


def remover(bench, name):
    return lambda: (bench.scratch / name).unlink(missing_ok=True)


def measure_growth(bench):
    census = bench.trigon("census --max-points 60 --format none")
    arguments = "catalog grow --max-points 60 --catalog grown.sqlite --json"
    first = bench.trigon(arguments, before=remover(bench, "grown.sqlite"))
    second = bench.trigon(arguments)
    for run, added in [(first, 28123), (second, 0)]:
        summary = run.records("summary")[0]
        check((summary["exists"], summary["none"]) == (20285, 7838), "catalog grow to 60 points")
        check(run.records("saved")[0]["added"] == added, f"catalog grow adds {added} items")
    bench.trigon("catalog check --catalog grown.sqlite", repeats=1)
    bench.speedup("catalog grow --max-points 60", first, "census", census, 1 / 3)
    bench.figure("  a second run, which adds nothing", f"{second.seconds:8.3f} s")


def measure_lookup(bench):
    runs = {}
    for count in (1000, 1000000):
        catalog = f"--catalog {count}.sqlite"
        filling = bench.trigon(f"find 1^21 --count {count} --save --format none {catalog}", repeats=1)
        stored = bench.trigon(f"catalog list --json {catalog}", repeats=1).records("entry")[0]["designs"]
        check(stored > 0.999 * count, f"{count} random STS(21) are nearly all different")
        runs[count] = bench.trigon(f"catalog get 1^21 --json {catalog}", repeats=30)
        check(len(runs[count].records("design")[0]["blocks"]) == 70, "catalog get gives an STS(21)")
    bench.figure("find 1^21 --count 1000000 --save", f"{filling.seconds:8.3f} s")
    bench.speedup("catalog get, a million designs stored", runs[1000000], "a thousand", runs[1000], 2 / 3)

    bench.trigon("find 1^2001 -o large.txt", repeats=1)
    added = bench.trigon("catalog add large.txt --catalog large.sqlite", before=remover(bench, "large.sqlite"))
    bench.figure("catalog add, an STS(2001)", f"{added.seconds:8.3f} s")
    taken = bench.trigon("catalog get 1^2001 --catalog large.sqlite --format none")
    bench.figure("catalog get 1^2001", f"{taken.seconds:8.3f} s")


def measure_reading(bench):
    for name in ("text", "json", "blocks", "gap", "xml", "latin"):
        runs = []
        # The second design of each pair has ten times the blocks.
        for group_type in ("400^3", "1265^3") if name == "latin" else ("1^999", "1^3159"):
            bench.trigon(f"find {group_type} --format {name} -o input", repeats=1)
            runs.append(bench.trigon("verify input --json"))
            check(runs[-1].records("check")[0]["type"] == group_type, f"{group_type} comes back from {name}")
        size = (bench.scratch / "input").stat().st_size / 1e6
        growth = runs[1].seconds / runs[0].seconds
        bench.figure(f"verify, {size:.0f} MB of {name}",
                     f"{runs[1].seconds:8.3f} s  x{growth:.1f} the time for a tenth of the blocks", growth < 15)


def measure(bench):
    measure_growth(bench)
    measure_lookup(bench)
    measure_reading(bench)
