"""The panels, one to a file. `placing` puts each in its place."""
