"""Everything that people read: terminal text, certificates, reports; and the signing and checking of PDFs."""
