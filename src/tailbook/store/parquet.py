"""Writing Parquet files, and reading them back whole, for builds."""

from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from ..numerics.arrays import Columns


def write_table(path: Path, rows: Columns, compact: bool = False) -> None:
    """Write with zstd; NaN becomes NULL. `compact` splits floats by byte, which only older readers lack."""
    table = pa.table({name: pa.array(values, from_pandas=True) for name, values in rows.items()})
    varied = [name for name, values in rows.items() if values.dtype.kind == "f" and len(np.unique(values)) > 2000]
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        pq.write_table(
            table,
            file,
            compression="zstd",
            compression_level=15,
            row_group_size=40_000,
            use_dictionary=[name for name in rows if name not in varied],
            use_byte_stream_split=varied if compact else False,
            store_schema=False,
        )


def read_table(path: Path) -> Columns:
    """The inverse of `write_table`."""
    with path.open("rb") as file:
        table = pq.ParquetFile(file).read(use_threads=False)
    columns = {name: table[name].to_numpy() for name in table.column_names}
    return {name: values.astype(str) if values.dtype == object else values for name, values in columns.items()}
