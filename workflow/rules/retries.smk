# Each retry of a job asks for twice the memory and run time of the try before.
# This file is included last, so that a rule states only the number that its first try needs.
# A rule that gives a function in place of a number takes `attempt` itself.
# Changing a rule is not documented: tests/workflow/test_assumptions.py checks that it works.

for each in workflow.rules:
    for name in ("mem_mb", "runtime"):
        if (
            each.name not in OTHERS_RULES
            and name in each.resources
            and not each.resources[name].is_evaluable()
        ):
            first = each.resources[name].value
            each.resources[name] = lambda _, attempt, first=first: first * 2 ** (attempt - 1)
