"""Physics and money that the studies share. Nothing here reads or writes data."""
