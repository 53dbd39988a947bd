"""Prints OpenSpiel's own NashConv of a tabular export."""

import json
import re
import sys
from pathlib import Path

import pyspiel
from open_spiel.python import policy
from open_spiel.python.algorithms import exploitability

export = json.loads(Path(sys.argv[1]).read_text())
built_in = not export["game"].startswith("openspiel:")
game = pyspiel.load_game(re.sub(r"^(kuhn|leduc)\b", r"\1_poker", export["game"]).removeprefix("openspiel:"))
table = policy.TabularPolicy(game)
assert len(export["policy"]) == len(table.state_lookup)
# A built-in game names its states in its own way, and shares OpenSpiel's tensors.
names = {tuple(s.information_state_tensor()): s.information_state_string() for s in table.states} if built_in else {}
for entry in export["policy"]:
    name = names[tuple(entry["observation"])] if built_in else entry["informationState"]
    table.policy_for_key(name)[:] = entry["probabilities"]
print(exploitability.nash_conv(game, table))
