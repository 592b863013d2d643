"""From a table's time columns to one UTC timestamp for each row."""
