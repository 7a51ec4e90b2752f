"""Files in and tables out: one module a format."""
