"""One module for each kind of task. Each has `run(settings, task, progress)`, which returns the task's result.

A task that was cut off is run again, with the status `running`, and must then not do anything twice.
"""
