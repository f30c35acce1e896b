"""Why a girth run decided as it did. Nothing here is needed to find a cycle."""
