"""The simulator, the fault drill and the load run. They are not part of the package; see docs/reliability.md."""
