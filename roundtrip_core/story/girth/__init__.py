"""The story of a girth run."""
