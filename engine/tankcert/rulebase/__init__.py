"""Loads, checks, compiles and runs rule packs."""
