"""One made-up study, and the forms in which a user might hand it to a test."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
from scipy import special

GROUPS = {"groups": 3, "subgroups": 3, "two samples": 2, "pairs": 2, "sample": 1, "pvalues": 1}
SIZES = (20, 17, 22)


@dataclass(frozen=True)
class Study:
    """`frame` has the columns subject and arm, and the variables. Its rows are in the order of `groups`.

    `shuffle` seeds the order in which labelled things are handed over, and `is_plain` hands over no labels at all.
    """

    layout: str
    frame: pd.DataFrame
    variables: list
    groups: list
    scales: np.ndarray
    offsets: np.ndarray
    shuffle: int | None = None
    is_plain: bool = False

    @classmethod
    def draw(cls, layout, p, seed):
        rng, groups = np.random.default_rng(seed), [0, 10, 30][: GROUPS[layout]]
        sizes = SIZES[:1] * 2 if layout == "pairs" else SIZES[: len(groups)]
        ranks = np.repeat(range(len(groups)), sizes)
        values = rng.normal(size=(len(ranks), p)) + 0.6 * ranks[:, None]
        frame = pd.DataFrame(special.ndtr(values) if layout == "pvalues" else values, columns=["u", "v"][:p])
        numbers = 101 + np.arange(len(ranks)) % (sizes[0] if layout == "pairs" else len(ranks))
        frame = frame.assign(subject=numbers, arm=np.take(groups, ranks))
        return cls(layout, frame, ["u", "v"][:p], groups, np.ones(p), np.zeros(p))

    def in_units(self, scales, offsets):
        frame = self.frame.copy()
        frame[self.variables] = frame[self.variables] * scales + offsets
        return replace(self, frame=frame, scales=np.array(scales), offsets=np.array(offsets))

    def earlier(self):
        """A baseline with the same rows, labels and gaps."""
        frame = self.frame.copy()
        frame[self.variables] = self.offsets + 0.8 * (frame[self.variables] - self.offsets)
        return replace(self, frame=frame)

    def respelled(self, words):
        """With other labels for the variables, the groups and the subjects."""
        variables, groups = words[: len(self.variables)], words[2:][: len(self.groups)]
        frame = self.frame.rename(columns=dict(zip(self.variables, variables)))
        frame["arm"] = frame["arm"].map(dict(zip(self.groups, groups)))
        frame["subject"] = [f"{words[0]}{number}" for number in frame["subject"]]
        return replace(self, frame=frame, variables=variables, groups=groups)

    def reordered(self, items, salt=0):
        """Never in the same order, if there is a `shuffle`."""
        if self.shuffle is None:
            return list(items)
        order = np.random.default_rng([self.shuffle, salt]).permutation(len(items))
        return [items[i] for i in (order[::-1] if np.all(np.diff(order) > 0) else order)]

    def per_variable(self, values):
        return list(values) if self.is_plain else pd.Series(values, self.variables)[self.reordered(self.variables)]

    def per_row(self):
        """Weights that follow each row's place in the study as it was drawn."""
        weights = pd.Series(1 + self.frame.index.to_numpy() % 7, self.frame["subject"])
        return weights.tolist() if self.is_plain else weights.iloc[self.reordered(range(len(weights)), 9)]

    def long(self):
        """All the rows."""
        return self.frame.iloc[self.reordered(range(len(self.frame)))]

    def parts(self):
        """Each group's rows. The first sets the order of the variables, so the others may have any."""
        for i, label in enumerate(self.groups):
            rows = self.frame[self.frame["arm"] == label]
            columns = self.reordered(self.variables) if i else self.variables
            yield rows.iloc[self.reordered(range(len(rows)), i)][["subject", *columns]]


def saved(write):
    def convert(frame, folder: Path):
        write(frame, path := folder / f"data{len(list(folder.iterdir()))}")
        return path

    return convert


CONTAINERS = {
    "pandas": lambda frame, _: frame.reset_index(drop=True),
    "pandas, indexed": lambda frame, _: frame.set_index("subject"),
    "polars": lambda frame, _: pl.from_pandas(frame),
    "arrow": lambda frame, _: pa.Table.from_pandas(frame, preserve_index=False),
    "records": lambda frame, _: frame.to_dict("records"),
    "csv": saved(lambda frame, path: frame.to_csv(path, index=False)),
    "european csv": saved(lambda frame, path: frame.to_csv(path, sep=";", decimal=",")),
    "parquet": saved(lambda frame, path: frame.to_parquet(path, index=False)),
}


def separate(study, convert):
    parts = [convert(part) for part in study.parts()]
    if study.layout == "subgroups":
        return [dict(zip(study.groups, parts))], {}
    return parts, {"paired": True} if study.layout == "pairs" else {}


def stacked(study, convert):
    order = {} if study.layout == "subgroups" else {"order": study.groups}
    return [convert(study.long())], {"group": "arm"} | order | ({"paired": True} if study.layout == "pairs" else {})


FORMS = {layout: [separate, stacked] if count > 1 else [separate] for layout, count in GROUPS.items()}
"""For each layout, the functions that give a test's arguments and keywords, with frames in some container."""
