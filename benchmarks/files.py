"""Benchmarks of tests on files."""

import tempfile

import numpy as np
import pandas as pd

from .timing import Rows, process, shown


def files() -> Rows:
    with tempfile.TemporaryDirectory() as folder:
        for rows in (10**5, 10**6):
            frame, file = (
                pd.DataFrame(np.random.default_rng(0).normal(100, 9, (rows, 4)).round(3), columns=list("abcd")),
                f"{folder}/data.csv",
            )
            frame.assign(dose=np.arange(rows) % 5).to_csv(file, index=False)
            ours = process(
                f"from tailbook.cli.main import run; assert not run(['test', 'ordered', {file!r}, '--group', 'dose'])",
                2,
            )
            theirs = process(f"import pandas; pandas.read_csv({file!r}).groupby('dose').cov()", 2)
            baseline = f"pandas, reading it and its covariances: {shown(theirs[0])}, {theirs[1]:.0f} MB"
            yield (
                f"`tailbook test ordered`, {rows:,} rows × 5",
                f"{shown(ours[0])}, {ours[1]:.0f} MB",
                baseline,
                f"{ours[0] / theirs[0]:.1f}× the time",
                "linear",
            )


BENCHMARKS = (files,)
