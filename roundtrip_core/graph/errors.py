"""The one error that bad input raises."""


class GraphError(ValueError):
    """Bad input. The message names the cause and its place, and is fit to show to a user."""
