"""The layout of the study's Datasets, and the views of them that all readers share."""
