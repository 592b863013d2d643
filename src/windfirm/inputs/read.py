"""From files to readings."""

from pathlib import Path

import pandas as pd

from windfirm.inputs.kinds import Kind
from windfirm.inputs.quality import Quality
from windfirm.inputs.readings import Readings
from windfirm.inputs.spec import InputSpec, as_list


def read_files(
    files: list[Path], kind: Kind, spec: InputSpec, quality: Quality
) -> tuple[list[Readings], InputSpec]:
    """The chosen columns of tidy CSV or ORC files whose first column holds ISO stamps in UTC."""
    readings = []
    for file in files:
        frame = pd.read_orc(file) if file.suffix == ".orc" else pd.read_csv(file)
        quality.rows += len(frame)
        stamps = pd.to_datetime(frame.iloc[:, 0]).to_numpy("datetime64[us]").view("int64")
        readings += [
            Readings(column, str(file), stamps, frame[column].to_numpy(float, copy=True))
            for column in as_list(spec.column) or frame.columns[1:]
        ]
    return readings, spec
