"""Finds Java, and starts the solver that the package holds."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from certifront._errors import SolverError

MIN_JAVA = 17
PACKED = Path(__file__).parent / "solver"


def command() -> list[str]:
    """What stands before the solver's own arguments."""
    java = _find_java()
    if os.name == "posix":
        # An editable install packs nothing, and runs its checkout.
        root = PACKED if PACKED.is_dir() else Path(__file__).parents[3]
        return ["/bin/sh", str(root / "certifront")]
    options = os.environ.get("CERTIFRONT_OPTS", "").split()
    return [java, *options, "-jar", str(PACKED / "lib" / "certifront.jar")]


def main() -> None:
    """The `certifront` command."""
    try:
        arguments = [*command(), *sys.argv[1:]]
    except SolverError as error:
        sys.exit(str(error))
    if os.name == "posix":
        os.execv(arguments[0], arguments)
    sys.exit(subprocess.call(arguments))


def _find_java() -> str:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=Path(home, "bin") if home else None)
    version = _major_version(java) if java else None
    if java and version and version >= MIN_JAVA:
        return java
    found = f"has Java {version}" if version else "has none"
    raise SolverError(
        f"Certifront needs Java {MIN_JAVA} or later, and {'JAVA_HOME' if home else 'the path'}"
        f" {found}: get it from https://adoptium.net or with"
        " 'conda install -c conda-forge openjdk'."
    )


def _major_version(java: str) -> int | None:
    # Reading the file is quicker than starting Java, but a wrapper script has no such file.
    release = Path(java).resolve().parent.parent / "release"
    text = release.read_text(errors="replace") if release.is_file() else ""
    if "JAVA_VERSION=" not in text:
        run = subprocess.run([java, "-version"], capture_output=True, check=False)
        text = run.stderr.decode(errors="replace")
    match = re.search(r'(?:^JAVA_VERSION=| version )"(?:1\.)?(\d+)', text, re.MULTILINE)
    return int(match[1]) if match else None
