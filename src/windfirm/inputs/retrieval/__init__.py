"""Where an input's files are: a user's paths, and public data that is downloaded."""
