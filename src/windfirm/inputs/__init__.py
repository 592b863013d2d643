"""Files in, one checked series out."""
