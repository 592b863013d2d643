from windfirm.devtools import rule_graph


def test_the_manuals_graph_is_current():
    assert rule_graph.PAGE.read_text(encoding="utf-8") == rule_graph.page(), "run `make docs`"


def test_only_arrows_that_a_longer_path_implies_are_left_out():
    kept = {("a", "b"), ("b", "c"), ("c", "d"), ("a", "e")}
    assert rule_graph.without_shortcuts(kept | {("a", "d"), ("b", "d")}) == kept
