"""Entering and changing records in forms that are made from the schemas."""
