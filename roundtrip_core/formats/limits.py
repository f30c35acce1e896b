"""How large an input may be. Each limit is checked before the memory for it is taken."""

from dataclasses import dataclass

from roundtrip_core.graph.errors import GraphError


@dataclass(frozen=True)
class Limit:
    most: int
    things: str

    def check(self, count: int, subject: str = "The file has") -> int:
        """The count, unless it is past the limit."""
        if count > self.most:
            raise self.refusal(subject)
        return count

    def refusal(self, subject: str = "The file has") -> GraphError:
        return GraphError(f"{subject} more than {self.most:,} {self.things}, the limit.")


BYTES = Limit(256 * 2**20, "bytes (256 MiB)")
LINES = Limit(20_000_000, "lines")
VERTICES = Limit(5_000_000, "vertices")
CELLS = Limit(50_000_000, "cells")
ELEMENTS = Limit(10_000_000, "elements, objects or lists")
FIELDS = Limit(1_000, "fields for an edge")
NESTING = Limit(100, "levels of nesting")
IMPLIED_EDGES = Limit(2_000_000, "edges")  # those that a few bytes can ask for
PACKED_FILES = Limit(10_000, "files")
SHEET_ROWS = Limit(2**20, "rows")
