"""The Debug page, a module for each view. All but `page` and `flow` load Numba."""
