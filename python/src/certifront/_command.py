"""Runs one command of the solver."""

import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from datetime import timedelta
from pathlib import Path

from certifront import _launcher
from certifront._errors import InputError, SolverError

BAD_INPUT = 2
UNFINISHED = 3
ANSWERED = (0, UNFINISHED)
PROGRESS = re.compile(r"gap \S+ .* \| ")


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """A folder for a command's files, which messages about bad input do not mention."""
    with tempfile.TemporaryDirectory(prefix="certifront-") as folder:
        try:
            yield Path(folder)
        except InputError as error:
            raise InputError(str(error).replace(folder + os.sep, "")) from None


def flags(options: Mapping[str, object]) -> list[str]:
    """Turns `time_limit=60` into `--time-limit=60`, and leaves out what is None."""
    return [
        f"--{name.replace('_', '-')}={_text(value)}"
        for name, value in options.items()
        if value is not None
    ]


def _text(value: object) -> str:
    if isinstance(value, timedelta):
        return str(value.total_seconds())
    if isinstance(value, Iterable) and not isinstance(value, str):
        # Without the space, 1,5 could be a decimal comma.
        return ", ".join(map(str, value))
    return str(value)


def run(
    arguments: list[str],
    *,
    stdin: str = "",
    progress: bool = False,
    unfinished: type[Exception] | None = None,
) -> str:
    """Returns what the command prints. Ctrl-C asks it to finish, and a second one ends it.

    An exit status of 3 is an answer too, unless `unfinished` gives the error to raise for it.
    """
    with (
        tempfile.TemporaryFile("w+", encoding="utf-8") as source,
        tempfile.TemporaryFile("w+", encoding="utf-8") as output,
    ):
        source.write(stdin)
        source.seek(0)
        with subprocess.Popen(
            [*_launcher.command(), *arguments],
            stdin=source,
            stdout=output,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
        ) as process:
            message = _wait(process, progress)
        output.seek(0)
        printed = output.read()
    if process.returncode == BAD_INPUT:
        raise InputError(message.rstrip())
    if process.returncode == UNFINISHED and unfinished:
        raise unfinished(message.rstrip())
    if process.returncode not in ANSWERED:
        raise SolverError(f"The solver ended with status {process.returncode}.\n{message}".rstrip())
    sys.stderr.write(message)
    return printed


def _wait(process: subprocess.Popen[str], progress: bool) -> str:
    """Returns the errors and warnings."""
    messages: list[str] = []
    try:
        _follow(process, messages, progress)
    except KeyboardInterrupt:
        # On Windows this would kill the solver, which has had the console's signal already.
        if os.name == "posix":
            process.terminate()
        _follow(process, messages, progress)
        if process.returncode not in ANSWERED:
            raise
    finally:
        process.kill()
    return "".join(messages)


def _follow(process: subprocess.Popen[str], messages: list[str], progress: bool) -> None:
    assert process.stderr is not None
    for line in process.stderr:
        if not PROGRESS.match(line):
            messages.append(line)
        elif progress:
            print(line, end="", file=sys.stderr, flush=True)
    process.wait()
