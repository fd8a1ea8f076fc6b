"""Benchmarks of tests on files, each as a whole process."""

import tempfile

import numpy as np
import pandas as pd

from .timing import Rows, process, shown


def beside(arguments: list[str], baseline: str, rounds: int = 5) -> tuple[tuple[float, float], tuple[float, float]]:
    """The best time, with its memory, of a command and of some code. They take turns, to meet the same load."""
    command = f"from tailbook.cli.main import run; assert not run({arguments!r})"
    ours, theirs = zip(*((process(command), process(baseline)) for _ in range(rounds)))
    return min(ours), min(theirs)


def ordered_file() -> Rows:
    with tempfile.TemporaryDirectory() as folder:
        for rows, target in ((10**5, ""), (10**6, "≤ 1.5× each")):
            values, file = np.random.default_rng(0).normal(100, 9, (rows, 4)).round(3), f"{folder}/data.csv"
            pd.DataFrame(values, columns=list("abcd")).assign(dose=np.arange(rows) % 5).to_csv(file, index=False)
            ours, theirs = beside(
                ["test", "ordered", file, "--group", "dose"], f"import pandas; pandas.read_csv({file!r})"
            )
            yield (
                f"`tailbook test ordered`, {rows:,} rows × 5",
                f"{shown(ours[0])}, {ours[1]:.0f} MB",
                f"pandas, reading it: {shown(theirs[0])}, {theirs[1]:.0f} MB",
                f"{ours[0] / theirs[0]:.2f}× the time, {ours[1] / theirs[1]:.2f}× the memory",
                target,
            )


def many_combinations() -> Rows:
    with tempfile.TemporaryDirectory() as folder:
        genes, file = np.repeat([f"G{i}" for i in range(20_000)], 5), f"{folder}/genes.csv"
        pd.DataFrame({"gene": genes, "p": np.random.default_rng(0).random(len(genes))}).to_csv(file, index=False)
        sums = f"import numpy, pandas; d = pandas.read_csv({file!r}); numpy.log(d['p']).groupby(d['gene']).sum()"
        for flags in ([], ["--csv"], ["--json"]):
            ours, theirs = beside(["test", "combine", file, "--by", "gene", *flags], sums)
            yield (
                f"`{' '.join(['tailbook test combine --by gene', *flags])}`, 20,000 genes × 5 studies",
                shown(ours[0]),
                f"pandas, reading it and summing logs by group: {shown(theirs[0])}",
                f"{ours[0] / theirs[0]:.2f}× the time",
                "≤ 2×",
            )


BENCHMARKS = (ordered_file, many_combinations)
