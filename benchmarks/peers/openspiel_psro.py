"""OpenSpiel's psro_v2 with a neural oracle, for a set time. Prints one JSON list of points."""

import json
import sys
import time
from typing import Any

import numpy as np
import pyspiel
from open_spiel.python import policy, rl_environment
from open_spiel.python.algorithms import exploitability, policy_aggregator
from open_spiel.python.algorithms.psro_v2 import psro_v2, rl_oracle, rl_policy

HIDDEN = [64, 64]


class CountingOracle(rl_oracle.RLOracle):  # type: ignore[misc]
    """The oracle plays a few more episodes than it is asked to, and each counts."""

    episodes = 0

    def sample_episode(self, *arguments: Any, **named: Any) -> Any:
        self.episodes += 1
        return super().sample_episode(*arguments, **named)


def agent(kind: str, inputs: int, actions: int, episodes: int) -> tuple[Any, dict[str, Any]]:
    """The policy class and its settings. psro_v2 comes with the JAX agents, and takes the PyTorch ones too."""
    shared = {"num_actions": actions, "hidden_layers_sizes": HIDDEN, "optimizer_str": "adam"}
    gradient = shared | {"info_state_size": inputs, "loss_str": "a2c", "num_critic_before_pi": 2}
    dqn = shared | {
        "state_representation_size": inputs,
        "learning_rate": 0.003,
        "update_target_network_every": 200,
        "epsilon_start": 0.5,
        "epsilon_end": 0.05,
        "epsilon_decay_duration": 2 * episodes,
    }
    if kind == "jax-pg":
        return rl_policy.PGPolicy, gradient
    if kind == "jax-dqn":
        return rl_policy.DQNPolicy, dqn | {"allow_checkpointing": False}

    import torch
    from open_spiel.python.pytorch import dqn as torch_dqn
    from open_spiel.python.pytorch import policy_gradient as torch_gradient

    torch.manual_seed(0)
    torch.set_num_threads(1)  # Faster than two, at one observation per call.
    if kind == "torch-pg":
        # This method fails on the agent's own layers. Without it psro_v2 begins a new agent, as it does for the others.
        del torch_gradient.PolicyGradient.copy_with_noise
        return rl_policy.rl_policy_factory(torch_gradient.PolicyGradient), gradient
    return rl_policy.rl_policy_factory(torch_dqn.DQN), dqn


def train(name: str, kind: str, seconds: float, episodes: int) -> list[dict[str, float]]:
    """One point per iteration that ends in time. Imports and the measuring of NashConv are off the clock."""
    np.random.seed(0)
    game = pyspiel.load_game(name)
    env = rl_environment.Environment(game)
    policy_class, settings = agent(kind, game.information_state_tensor_size(), game.num_distinct_actions(), episodes)
    oracle = CountingOracle(env, policy_class, settings, number_training_episodes=episodes)
    first = [policy_class(env, player, **settings) for player in (0, 1)]
    for member in first:
        member.freeze()

    start = time.perf_counter()
    solver = psro_v2.PSROSolver(
        game,
        oracle,
        initial_policies=first,
        sims_per_entry=episodes // 20,
        meta_strategy_method="nash",
        training_strategy_selector="probabilistic",
        sample_from_marginals=True,
    )
    points: list[dict[str, float]] = []
    mixtures = []
    while not points or time.perf_counter() - start < seconds:
        solver.iteration()
        if not points or time.perf_counter() - start <= seconds:
            points.append({"seconds": time.perf_counter() - start, "training_episodes": oracle.episodes})
            mixtures.append(solver.get_meta_strategies())

    tables = [
        [policy.tabular_policy_from_callable(game, member, players=[player]) for member in population]
        for player, population in enumerate(solver.get_policies())
    ]
    for point, weights in zip(points, mixtures, strict=True):
        members = [table[: len(weights[0])] for table in tables]
        mixed = policy_aggregator.PolicyAggregator(game).aggregate([0, 1], members, weights)
        point["nash_conv"] = float(exploitability.nash_conv(game, mixed))
    return points


if __name__ == "__main__":
    print(json.dumps(train(sys.argv[1], sys.argv[2], float(sys.argv[3]), int(sys.argv[4]))))
