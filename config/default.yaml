run: default
