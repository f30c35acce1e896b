"""What `render.packing` writes, read back by its description alone."""

import base64
from itertools import accumulate


def numbers(packed):
    if not isinstance(packed, str):
        return packed
    data = base64.b64decode(packed[1:])
    if packed[0] == "b":
        return [i for i in range(8 * len(data)) if data[i // 8] >> i % 8 & 1]
    differences, digits = [], []
    for byte in data:
        digits.append(byte % 128)
        if byte < 128:
            size, is_negative = divmod(sum(d * 128**i for i, d in enumerate(digits)), 2)
            differences.append(-size if is_negative else size)
            digits = []
    return [*accumulate(differences, initial=-1)][1:]


def arrows(mark, lists, graph_data):
    """A mark's edges as (tail, head); a route's are in its order."""
    ends = numbers(lists[mark["edges"]]) if "edges" in mark else []
    pairs = list(zip(ends[::2], ends[1::2], strict=True))
    if "ids" in mark:
        tails, heads = numbers(graph_data["tails"]), numbers(graph_data["heads"])
        pairs += [(tails[i], heads[i]) for i in numbers(lists[mark["ids"]])]
    return pairs
