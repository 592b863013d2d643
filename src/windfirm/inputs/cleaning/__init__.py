"""From timestamped readings to a checked, regular time series."""
