"""The processor time of one move of a run's agent, through the Python package: python benchmarks/agent.py RUN"""

import statistics
import sys
import time

import gamescape

CALLS, REPEATS = 10_000, 5

run = gamescape.load(sys.argv[1])
env, agent = run.as_gym(0), run.agent(0, seed=0)
observation, info = env.reset(seed=0)
env.close()
microseconds = []
for _ in range(REPEATS):
    start = time.process_time()
    for _ in range(CALLS):
        agent.act(observation, info.get("action_mask"))
    microseconds.append((time.process_time() - start) / CALLS * 1e6)
print(f"{statistics.median(microseconds):.0f} microseconds a call, the median of {REPEATS} times {CALLS:,} calls")
