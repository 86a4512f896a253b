"""The public functions. Import them from `tankcert` itself."""
