"""Reads an owner's list of tanks through a mapping of its columns."""
