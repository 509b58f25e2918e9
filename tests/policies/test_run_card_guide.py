"""Runs every example in the guide to writing run cards: its YAML is loaded, and each table's rows are tried."""

import re
from pathlib import Path

import pytest

from tests.clients import load
from tests.policies.dispatching import Dispatcher

GUIDE = (Path(__file__).parents[2] / "docs" / "run-cards.md").read_text(encoding="utf-8")


def examples():
    """Each row of a table that has a Sends column, with the YAML that comes before it."""
    for table in re.finditer(r"(?:^\|.*\n)+", GUIDE, re.MULTILINE):
        heads, _, *rows = ([cell.strip(" `") for cell in line.split("|")[1:-1]] for line in table[0].splitlines())
        blocks = re.findall(r"```yaml\n(.*?)```", GUIDE[: table.start()], re.DOTALL)
        if "Sends" in heads:
            for row in rows:
                yield pytest.param(blocks, dict(zip(heads, row, strict=True)), id=" ".join(filter(None, row[:-2])))


@pytest.mark.parametrize(("blocks", "row"), list(examples()))
def test_an_example_sends_what_the_guide_says(db, blocks, row):
    for block in blocks:
        assert load(f"format: 1\n{block}").warnings == []
    api, code, query = Dispatcher(), row.get("Code", "EXAMPLE"), {"premise": row.get("Premise", "")}
    if "Response" in row:
        load({"incident_types": [{"code": code, "name": "Example", "response": row["Response"]}]})
    api.stand_down(*re.findall(r"\w+", row.get("Busy", "")))
    if condition := row.get("Condition"):
        if api.get(f"conditions/{condition}/")["per_call"]:
            query["marks"] = condition
        else:
            api.switch_on(condition)
    if "Level" in row:
        sent = {level["name"]: level["units"] for level in api.card(code, row["Area"])["levels"]}[row["Level"]]
    else:
        sent = api.picks(code, row["Area"], **query)
    assert ", ".join(sent) == row["Sends"]
