"""Packs the solver into the package, laid out as in the archive that Maven makes."""

import re
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

FILES = {
    "certifront": "certifront",
    "service/target/certifront.jar": "lib/certifront.jar",
}
# The launcher solves some examples once, to learn which classes to save.
EXAMPLES = re.compile(r"for example in ([\w -]+);")


class SolverHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # An unpacked source distribution has the files already.
        if version == "editable" or Path(self.root, "src/certifront/solver").is_dir():
            return
        checkout = Path(self.root).parent
        # The launcher builds the jar if it is missing or stale.
        subprocess.run(["sh", checkout / "certifront", "--version"], check=True)
        package = "src/certifront" if self.target_name == "sdist" else "certifront"
        names = " ".join(EXAMPLES.findall((checkout / "certifront").read_text("utf-8"))).split()
        examples = {f"configs/{name}.yaml": f"configs/{name}.yaml" for name in names}
        for source, target in (FILES | examples).items():
            build_data["force_include"][str(checkout / source)] = f"{package}/solver/{target}"
