"""Physics, money and searches. Nothing here draws, or knows a paper's results."""
