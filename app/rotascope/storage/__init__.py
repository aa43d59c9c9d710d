"""A Scene in a file: its JSON, and finding it again in a figure or in text."""
