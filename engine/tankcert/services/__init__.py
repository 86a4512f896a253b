"""What the web application does, without HTTP: people, the fleet as last scanned, approving, background tasks."""
