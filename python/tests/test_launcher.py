import os
import subprocess
from pathlib import Path

import pytest

import certifront


def fake_java(home: Path, script: str) -> None:
    java = home / "bin" / "java"
    java.parent.mkdir()
    java.write_text(f"#!/bin/sh\n{script}\n")
    java.chmod(0o755)


def test_without_java_the_command_says_how_to_get_one(tmp_path: Path) -> None:
    environment = os.environ | {"JAVA_HOME": str(tmp_path)}

    run = subprocess.run(["certifront", "-v"], env=environment, capture_output=True, text=True)

    assert run.returncode == 1
    assert run.stderr.startswith("Certifront needs Java 17 or later, and JAVA_HOME has none: get")
    assert run.stderr.count("\n") == 1


@pytest.mark.parametrize(("version", "major"), [("1.8.0_392", 8), ("11.0.21", 11)])
def test_an_old_java_is_named(
    version: str, major: int, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    fake_java(tmp_path, f"echo 'openjdk version \"{version}\"' >&2")
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))

    with pytest.raises(certifront.SolverError, match=f"has Java {major}:"):
        certifront.solve("any.yaml")


def test_a_crash_is_not_taken_for_bad_input(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    fake_java(tmp_path, "echo 'no room' >&2; exit 1")
    (tmp_path / "release").write_text('JAVA_VERSION="21"\n')
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))

    with pytest.raises(certifront.SolverError, match=r"status 1\.\nno room"):
        certifront.solve("any.yaml")
