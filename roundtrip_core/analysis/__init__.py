"""Measuring, checking and searching: what is asked about a graph or a run."""
