"""How large an input may be. Each limit is checked before the memory for it is taken."""

from dataclasses import dataclass

from roundtrip_core.graph.errors import GraphError


@dataclass(frozen=True)
class SizeLimit:
    most: int
    things: str

    def check(self, count: int, subject: str = "The file has") -> int:
        """The count, unless it is past the limit."""
        if count > self.most:
            raise self.refusal(subject)
        return count

    def refusal(self, subject: str = "The file has") -> GraphError:
        return GraphError(f"{subject} more than {self.most:,} {self.things}, the limit.")


BYTES = SizeLimit(256 * 2**20, "bytes (256 MiB)")
LINES = SizeLimit(20_000_000, "lines")
VERTICES = SizeLimit(5_000_000, "vertices")
CELLS = SizeLimit(50_000_000, "cells")
ELEMENTS = SizeLimit(10_000_000, "elements, objects or lists")
FIELDS = SizeLimit(1_000, "fields for an edge")
NESTING = SizeLimit(100, "levels of nesting")
IMPLIED_EDGES = SizeLimit(2_000_000, "edges")  # those that a few bytes can ask for
PACKED_FILES = SizeLimit(10_000, "files")
SHEET_ROWS = SizeLimit(2**20, "rows")
