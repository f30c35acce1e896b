"""Arguments and options that several commands share."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

File = Annotated[Path, Argument(metavar="FILE", help="A graph, in any format that is read.")]
Format = Annotated[
    str | None,
    Option("--format", metavar="NAME", help="The file's format, if it is not told rightly."),
]
Weight = Annotated[
    str | None, Option("--weight", metavar="NAME", help="The field or column that holds weights.")
]
Unweighted = Annotated[bool, Option("--unweighted", help="Give every edge the weight 1.")]
Undirected = Annotated[bool, Option("--undirected", help="Read each edge as two, one each way.")]
ZeroIsEdge = Annotated[
    bool, Option("--zero-is-edge", help="In an adjacency matrix, read 0 as an edge.")
]

Seed = Annotated[int | None, Option("--seed", help="Repeats a run. By default a random one.")]
Rate = Annotated[float, Option("--rate", help="Multiplies the sizes of the samples.")]
Samples = Annotated[
    str | None,
    Option("--samples", metavar="JSON", help='Pins the first samples: \'[["a"], ["b", "c"]]\'.'),
]
TraceFile = Annotated[
    Path | None, Option("--trace", metavar="T.json", help="Record every event of the run here.")
]
ReplayFile = Annotated[
    Path | None, Option("--html", metavar="R.html", help="Write a replay that works offline.")
]

Output = Annotated[
    Path | None,
    Option(
        "--output",
        "-o",
        metavar="FILE",
        help="Write to this .csv, .graphml, .dot, .gr or .json file. By default, CSV to stdout.",
    ),
]
AsJson = Annotated[bool, Option("--json", help="Print the result as one JSON object.")]
