"""The web application: a request in, a call to `services`, a page out."""
