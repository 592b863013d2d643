"""The commands of the `windfirm` program."""
