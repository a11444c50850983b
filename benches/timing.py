"""Times whole processes side by side."""

import statistics
import subprocess
import time
from pathlib import Path
from typing import NamedTuple

Command = list[str]

LEAST_ROUNDS, MOST_ROUNDS = 3, 21
SECONDS_FOR_A_ROW = 4


class Cost(NamedTuple):
    """The median time in seconds, and the peak memory in MB."""

    seconds: float
    megabytes: float

    def __str__(self) -> str:
        """Print the time in a fitting unit."""
        return f"{self.seconds:.2f} s" if self.seconds >= 1 else f"{self.seconds * 1000:.3g} ms"


def _seconds(command: Command, output: Path) -> float:
    with output.open("wb") as out:
        start = time.perf_counter()
        subprocess.run(command, stdin=subprocess.DEVNULL, stdout=out, check=True)
        return time.perf_counter() - start


def _megabytes(command: Command, output: Path) -> float:
    # A child of this process would count this process's memory as its own.
    _seconds(["time", "--format=%M", "--output=memory", *command], output)
    return int(Path("memory").read_text()) * 1024 / 1e6


def race(*commands: Command) -> list[Cost]:
    """Run the commands in turn, once to warm up and then in rounds. Command n's output is left in the file `n.out`."""
    outputs = [Path(f"{index}.out") for index in range(len(commands))]
    memory = list(map(_megabytes, commands, outputs))
    rounds: list[list[float]] = []
    while len(rounds) < LEAST_ROUNDS or (len(rounds) < MOST_ROUNDS and sum(map(sum, rounds)) < SECONDS_FOR_A_ROW):
        rounds.append(list(map(_seconds, commands, outputs)))
    return list(map(Cost, map(statistics.median, zip(*rounds, strict=True)), memory))
