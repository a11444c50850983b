import json
from pathlib import Path

import pytest


@pytest.fixture
def project():
    return Path(__file__).parents[3]


@pytest.fixture
def reference(project):
    """Read a file of reference values, with its decimal strings as integers."""

    def numbers(value):
        if isinstance(value, list):
            return [numbers(item) for item in value]
        return int(value) if isinstance(value, str) else value

    def read(name):
        lines = (project / "tests" / "data" / f"{name}.jsonl").read_text().splitlines()
        assert len(lines) >= 25
        return [{key: numbers(value) for key, value in json.loads(line).items()} for line in lines]

    return read
