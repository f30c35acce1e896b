"""Sweeps over generated graphs, and what their rows say beside the paper's bounds."""
