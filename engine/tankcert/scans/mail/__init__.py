"""Mail from the nightly scan: its settings, what each person is to be told, and the sending."""
