"""Reads files into validated records, and handles their formats, their units and the places of their errors."""
