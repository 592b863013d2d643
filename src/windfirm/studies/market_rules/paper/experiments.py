"""The experiments that show why a conclusion fails on a shipped run."""

from windfirm.framework.experiment import Experiment

EXPERIMENTS: dict[str, Experiment] = {}
