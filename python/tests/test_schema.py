import json
from pathlib import Path

import pytest
import yaml
from jsonschema import Draft7Validator

ROOT = Path(__file__).parents[2]
SCHEMA = json.loads((ROOT / "docs" / "problem.schema.json").read_text())


def faults(text: str) -> list[str]:
    return [error.message for error in Draft7Validator(SCHEMA).iter_errors(yaml.safe_load(text))]


def test_every_example_fits_the_schema() -> None:
    Draft7Validator.check_schema(SCHEMA)
    found = {file.name: faults(file.read_text("utf-8")) for file in ROOT.glob("configs/*.yaml")}

    assert "speed-reducer.yaml" in found
    assert {name: messages for name, messages in found.items() if messages} == {}


@pytest.mark.parametrize(
    "text",
    [
        "minimize: x",
        "{variables: {x: [0, 1]}, minimze: x}",
        "variables: {x: [0]}",
        "variables: {x: {type: whole}}",
        "{variables: {x: [0, 1]}, parameters: {a: {column: b}}}",
        "{variables: {x: [0, 1]}, solver: {time_limit: 5}}",
    ],
)
def test_the_schema_marks_a_slip(text: str) -> None:
    assert len(faults(text)) == 1
