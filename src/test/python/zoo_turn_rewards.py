"""Three rounds in turn. Each round pays left +1 and right -1 whatever is played, so the payoffs are (3, -3).
slip=never_added: no _accumulate_rewards(). slip=never_zeroed: the mover's running total is not reset.
slip=agents_emptied: the last step empties agents, as a parallel environment does.
slip=no_dead_step: no _was_dead_step(). slip=paid_twice: a finished agent's step pays the last rewards again."""

from gymnasium.spaces import Discrete
from pettingzoo import AECEnv


class Rounds(AECEnv):
    possible_agents = ("left", "right")

    def __init__(self, slip):
        self.slip = slip

    def observation_space(self, agent):
        return Discrete(7)

    def action_space(self, agent):
        return Discrete(2)

    def observe(self, agent):
        return self.moves

    def reset(self, seed=None, options=None):
        self.agents, self.moves, self.agent_selection = ["left", "right"], 0, "left"
        self.rewards, self._cumulative_rewards = (dict.fromkeys(self.agents, 0) for _ in range(2))
        self.terminations, self.truncations = (dict.fromkeys(self.agents, False) for _ in range(2))
        self.infos = {agent: {} for agent in self.agents}

    def step(self, action):
        mover = self.agent_selection
        if self.terminations[mover]:
            if self.slip != "no_dead_step":
                self._was_dead_step(action)
            if self.slip == "paid_twice" and self.agents:
                self.rewards = {"right": -1}
                self._accumulate_rewards()
            return
        if self.slip != "never_zeroed":
            self._cumulative_rewards[mover] = 0
        self.moves += 1
        paid = int(mover == "right")
        self.rewards = {"left": paid, "right": -paid}
        self.terminations = dict.fromkeys(self.agents, self.moves == 6)
        self.agent_selection = "left" if paid else "right"
        if self.slip != "never_added":
            self._accumulate_rewards()
        if self.slip == "agents_emptied" and self.moves == 6:
            self.agents = []


def env(slip="none"):
    return Rounds(slip)
