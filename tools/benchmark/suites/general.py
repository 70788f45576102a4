"""Classifying at any block size and index, against GAP's DESIGN package."""

import shutil
from dataclasses import dataclass

from harness import Bench, Run, check

# Prints the classes of type g^u, the labelled designs, and GAP's milliseconds of processor time for them.
GAP_DRIVER = """
if LoadPackage("design", false) = fail then Print("no DESIGN\\n"); QuitGap(0); fi;
Uniform := function(g, u, k, index)
  local begun, relabellings, inside, across, demand, designs;
  begun := Runtime();
  if g = 1 then
    relabellings := SymmetricGroup(u);
    demand := rec(t := 2, lambdas := [index]);
  else
    relabellings := WreathProductImprimitiveAction(SymmetricGroup(g), SymmetricGroup(u));
    inside := Set(Orbit(relabellings, [1, 2], OnSets));
    across := Difference(Combinations([1 .. g * u], 2), inside);
    demand := rec(t := 2, partition := [across, inside], lambdas := [index, 0]);
  fi;
  designs := BlockDesigns(rec(v := g * u, blockSizes := [k], tSubsetStructure := demand,
                              isoGroup := relabellings));
  Print(Length(designs), " ", Sum(designs, design -> Index(relabellings, design.autSubgroup)), " ",
        Runtime() - begun, "\\n");
end;;
"""


@dataclass(frozen=True)
class Case:
    """A type g^u with its options, and the known answer."""

    size: int
    groups: int
    block_size: int
    index: int
    classes: int
    labelled: int

    def arguments(self) -> str:
        block_size = f" --block-size {self.block_size}" if self.block_size != 3 else ""
        index = f" --index {self.index}" if self.index != 1 else ""
        return f"classify {self.size}^{self.groups}{block_size}{index}"


AGAINST_GAP = [
    Case(1, 7, 3, 5, 109, 265792),
    Case(1, 9, 3, 2, 36, 4409916),
    Case(1, 9, 4, 3, 11, 1316700),
    Case(5, 4, 4, 1, 1, 6220800),
]
# GAP takes minutes or more on these.
ALONE = [Case(1, 10, 3, 2, 960, 3061998240), Case(6, 4, 4, 1, 0, 0)]


def classify(bench: Bench, case: Case) -> Run:
    run: Run = bench.trigon(f"{case.arguments()} --threads 1 --json", statuses=(0 if case.classes else 1,))
    summary = run.records("summary")[0]
    check(summary["classes"] == len(run.records("design")) == case.classes, case.arguments())
    check(summary["labelled"] == str(case.labelled), case.arguments())
    return run


def gap(bench: Bench, case: Case) -> Run | None:
    """GAP's run, without the time that it takes to start. None if it or its DESIGN package is not installed."""
    if not shutil.which("gap"):
        return None
    call = f"Uniform({case.size}, {case.groups}, {case.block_size}, {case.index});;\n"
    run: Run = bench.run(["gap", "-q", "-o", "4g"], stdin=GAP_DRIVER + call, repeats=1)
    if "no DESIGN" in run.output:
        return None
    words = run.output.split()
    check(len(words) == 3 and words[:2] == [str(case.classes), str(case.labelled)], f"GAP on {case.arguments()}")
    run.seconds = int(words[2]) / 1000
    return run


def measure(bench: Bench) -> None:
    for case in AGAINST_GAP:
        bench.speedup(case.arguments(), classify(bench, case), "GAP", gap(bench, case), 100)
    for case in ALONE:
        run = classify(bench, case)
        bench.figure(case.arguments(), f"{run.seconds:8.3f} s  (target 10 s)", run.seconds <= 10)
