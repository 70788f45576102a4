"""Classifying under a prescribed group: its cost against B, its memory, and what shards add."""

from harness import Bench, Run, check

SHARDS = 8


def classify(bench: Bench, question: str, classes: int, threads: int = 1) -> Run:
    run: Run = bench.trigon(f"classify {question} --threads {threads} --summary-only --json", repeats=1)
    check(run.records("summary")[0]["classes"] == classes, question)
    return run


def measure_shards(bench: Bench, question: str, classes: int) -> None:
    whole = classify(bench, question, classes)
    command = f"classify {question} --threads 1 --summary-only --json"
    runs = [bench.trigon(f"{command} --shard {i}/{SHARDS} -o group{i}.json", repeats=1) for i in range(SHARDS)]
    joined = bench.trigon("join --json " + " ".join(f"group{i}.json" for i in range(SHARDS)), repeats=1)
    check(joined.records("summary")[0]["classes"] == classes, f"the joined shards of {question}")
    seconds = sum(run.seconds for run in runs)
    bench.figure(f"{question}, {SHARDS} shards",
                 f"{seconds:8.3f} s  x{seconds / whole.seconds:.2f} of one run (target x1.3)",
                 seconds <= 1.3 * whole.seconds)


def measure(bench: Bench) -> None:
    question = "1^49 --symmetry cyclic"
    bench.within_baselines(f"classify {question} --threads 1", classify(bench, question, 157336), 30)
    question = "1^57 --symmetry cyclic"
    run = classify(bench, question, 2353310, threads=2)
    bench.figure(f"classify {question} --threads 2",
                 f"{run.seconds:8.3f} s  {run.megabytes:.0f} MB (target 900 s, 200 MB)",
                 run.seconds <= 900 and run.megabytes <= 200)
    measure_shards(bench, "1^55 --symmetry cyclic", 3027456)
