"""The studies. Each folder here that holds a `study.yaml` is one."""
