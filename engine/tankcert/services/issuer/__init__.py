"""The issuer's settings in the browser: their fields, their uploads, a specimen, and saving them."""
