"""Turns records into assessments: it resolves each asset's records, calculates the asset, and applies the rules."""
