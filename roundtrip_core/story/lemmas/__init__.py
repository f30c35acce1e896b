"""The lemmas, told with the numbers and paths of the graph on screen."""
