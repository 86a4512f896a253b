"""Reads and writes records as the rows of workbooks and CSV files, in a layout that is taken from the schemas."""
