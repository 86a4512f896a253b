"""Uploads. `staging.receive` takes a file, `steps.check` has it read, and `steps.confirm` puts it in the fleet."""
