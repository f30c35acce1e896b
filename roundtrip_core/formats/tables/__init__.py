"""Graphs kept as rows and cells: CSV, edge lists, adjacency matrices and workbooks."""
