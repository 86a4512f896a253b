"""The documents that people read, for any method: terminal text, HTML, PDF and tables."""
