"""Prints the milliseconds that plain Python takes for an episode of random play in a PettingZoo environment."""

import importlib
import random
import statistics
import sys
import time

EPISODES, BATCHES = 64, 60

env = importlib.import_module(sys.argv[1]).env()
times = []
for _ in range(BATCHES):
    start = time.perf_counter()
    for episode in range(EPISODES):
        env.reset(seed=episode)
        while env.agents:
            seen, _, terminated, truncated, _ = env.last()
            env.step(None if terminated or truncated else random.choice(seen["action_mask"].nonzero()[0]))
    times.append(1000 * (time.perf_counter() - start) / EPISODES)
print(f"{statistics.median(times):.3f}")
