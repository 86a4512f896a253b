"""Workbooks and CSV: the same records as rows, with the layout taken from the schemas."""
