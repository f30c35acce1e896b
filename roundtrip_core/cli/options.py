"""Arguments and options that several commands share."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

File = Annotated[Path, Argument(metavar="FILE", help="A graph, in any format that is read.")]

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
