"""One answer for a planner: its facts, the memo that is made of them, a page and a workbook."""
