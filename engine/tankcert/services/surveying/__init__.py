"""The survey page: what it asks of an asset, and how its answers are saved."""
