"""The paper's conclusions as tests, and the counterparts of its printed numbers."""
