"""Prints the milliseconds that plain Python takes for an episode of random play in a PettingZoo environment."""

import importlib
import random
import sys
import time

EPISODES = 3000

env = importlib.import_module(sys.argv[1]).env()
start = time.perf_counter()
for episode in range(EPISODES):
    env.reset(seed=episode)
    while env.agents:
        seen, _, terminated, truncated, _ = env.last()
        env.step(None if terminated or truncated else random.choice(seen["action_mask"].nonzero()[0]))
print(f"{sys.argv[1]} in plain Python: {1000 * (time.perf_counter() - start) / EPISODES:.3f} ms an episode")
