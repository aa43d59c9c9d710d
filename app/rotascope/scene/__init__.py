"""The Scene, one frozen value that holds all that a user set, and edits of it."""
