"""Tries changes to a record by assessing it again: what-ifs, remedies, deciding figures, triage and pairs."""
