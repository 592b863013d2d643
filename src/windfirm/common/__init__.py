"""What every layer uses: printed numbers, fingerprints of code, and the base of all settings."""
