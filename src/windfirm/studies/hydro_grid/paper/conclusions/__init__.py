"""The conclusions of Benitez et al. (2007), each as a test on the stored results."""

from windfirm.framework.conclusion import Conclusions
from windfirm.studies.hydro_grid.paper.conclusions import costs, dam, plants

CONCLUSIONS = Conclusions([*plants.CONCLUSIONS, *costs.CONCLUSIONS, *dam.CONCLUSIONS])
