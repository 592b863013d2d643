"""The conclusions of EPS (2014), in its order: the battery first, then gas and the tie line."""

from windfirm.framework.conclusion import Conclusions
from windfirm.studies.regulation_sizing.paper.conclusions import battery, gas

CONCLUSIONS = Conclusions([*battery.CONCLUSIONS, *gas.CONCLUSIONS])
