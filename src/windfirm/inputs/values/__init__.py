"""From a table to numbers: which columns to take, and how to parse them."""
