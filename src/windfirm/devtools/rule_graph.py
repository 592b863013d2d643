"""Write the graph of rules in docs/workflow.md, from Snakemake's own graph of the default run.

python -m windfirm.devtools.rule_graph
"""

import re
import subprocess
import sys
import tempfile

from windfirm.framework.files import workflow_root, write_text
from windfirm.framework.outline import study_names

PAGE = workflow_root() / "docs" / "workflow.md"
_MODELS = "models"

Edges = set[tuple[str, str]]


def rule_edges() -> Edges:
    """Each rule with a rule that reads its output."""
    command = [sys.executable, "-m", "snakemake", "--rulegraph", "dot", "--snakefile"]
    with tempfile.TemporaryDirectory() as folder:
        dot = subprocess.run(
            [*command, str(workflow_root() / "Snakefile")],
            cwd=folder,
            check=True,
            capture_output=True,
            text=True,
        ).stdout
    names = dict(re.findall(r'(\d+)\[label = "(\w+)"', dot))
    return {(names[start], names[end]) for start, end in re.findall(r"(\d+) -> (\d+)", dot)}


def _for_any_study(rule: str) -> str:
    """One name for the rules that every study has."""
    studies = "|".join(study_names())
    return re.sub(rf"_({studies})_(figures|tables|notebook)$", r"_STUDY_\2", rule)


def without_shortcuts(edges: Edges) -> Edges:
    """`edges` less each that a longer path implies."""

    def after(rule: str) -> set[str]:
        following = {end for start, end in edges if start == rule}
        return following.union(*map(after, following))

    return {
        (start, end)
        for start, end in edges
        if not any(first == start and end in after(other) for first, other in edges)
    }


def mermaid(edges: Edges) -> str:
    """A graph with the models' rules in one box, and the studies' like rules as one node."""
    edges = {(_for_any_study(start), _for_any_study(end)) for start, end in edges}
    rules = {rule for edge in edges for rule in edge}
    showing = {rule for rule in rules if "STUDY" in rule}
    showing |= {end for start, end in edges if start in showing}
    models = {rule for rule in rules - showing if not rule.startswith("generate_")}
    drawn = {
        (_MODELS if start in models and end in showing else start, end)
        for start, end in edges
        if start in models or end not in showing or start in showing
    }
    lines = ["flowchart LR", f'  subgraph {_MODELS} ["Models"]']
    lines += [f"    {rule}" for rule in sorted(models)]
    lines.append("  end")
    lines += [f"  {start} --> {end}" for start, end in sorted(without_shortcuts(drawn))]
    return "\n".join(lines)


def page() -> str:
    """The page as it stands, with today's graph."""
    graph = f"```mermaid\n{mermaid(rule_edges())}\n```"
    return re.sub(r"```mermaid\n.*?```", graph, PAGE.read_text(encoding="utf-8"), flags=re.S)


if __name__ == "__main__":
    write_text(PAGE, page())
