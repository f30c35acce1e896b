"""The digraph, its components and its generators."""
