"""The Debug page, a module for each view. All but `page`, `flow` and `controls` load Numba."""
