"""Prints OpenSpiel's own NashConv of a tabular export."""

import json
import sys
from pathlib import Path

import pyspiel
from open_spiel.python import policy
from open_spiel.python.algorithms import exploitability

export = json.loads(Path(sys.argv[1]).read_text())
game = pyspiel.load_game(export["game"].removeprefix("openspiel:"))
table = policy.TabularPolicy(game)
assert len(export["policy"]) == len(table.state_lookup)
for entry in export["policy"]:
    table.policy_for_key(entry["informationState"])[:] = entry["probabilities"]
print(exploitability.nash_conv(game, table))
