"""Mail from the nightly scan: its settings, the notices for each person, and the sending."""
