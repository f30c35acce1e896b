"""An edge table in JSON, in the orientations that pandas writes."""

from typing import Any

from roundtrip_core.formats.headers import end_columns


def data_frame_rows(document: dict[str, Any]) -> list[Any]:
    """The table's rows; none if the document is no such table."""
    header, data = document.get("columns"), document.get("data")
    if isinstance(data, list) and isinstance(header, list):
        names = list(map(str, header))
        return [dict(zip(names, r, strict=False)) if isinstance(r, list) else r for r in data]
    if isinstance(data, list) and "schema" in document:
        return data
    parts = list(document.values())
    if not all(isinstance(part, dict | list) and len(part) == len(parts[0]) for part in parts):
        return []
    if any(str(entry) in document for part in parts for entry in part):
        return []  # an adjacency list, whose vertices may be called source and sink
    if end_columns(list(document)):
        columns = [part.values() if isinstance(part, dict) else part for part in parts]
        return [dict(zip(document, row, strict=True)) for row in zip(*columns, strict=True)]
    return parts if isinstance(parts[0], dict) and end_columns(list(parts[0])) else []
