"""Files to validated records: formats, units and error locations."""
