# The scorecard and the report of the whole run.

REPORT_FILES = []
