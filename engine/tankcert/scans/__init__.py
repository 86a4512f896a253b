"""Scans a fleet: decides which assets to assess again, records the run, and reports what changed."""
