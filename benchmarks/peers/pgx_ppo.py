"""PPO in self-play on Pgx's connect four, with the rollout and the update in one jitted function.

One network plays both seats. By default, the batch, the epochs and the minibatch are those of
connect-four.yaml. The clock starts after compilation, and stops while weights are saved. It prints JSON.
With JAX_NUM_CPU_DEVICES=2, two devices share each batch.
"""

import argparse
import json
import pickle
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import jax
import jax.numpy as jnp
import numpy as np
import optax
import pgx
from flax import linen
from pgx.experimental import auto_reset

STEPS = 32
GAMMA, LAMBDA, CLIP, ENTROPY, RATE = 0.955, 0.5, 0.2, 0.2, 0.003
WIDTH, COLUMNS = 128, 7
AXIS = "cores"
ENV = pgx.make("connect_four")


class Network(linen.Module):  # type: ignore[misc]
    residual: bool
    channels: int = 32
    pairs: int = 2
    dtype: str = "float32"

    @linen.compact  # type: ignore[untyped-decorator]
    def __call__(self, observations: Any, legal: Any) -> tuple[Any, Any]:
        """Log-probabilities and values."""
        x = observations.astype(self.dtype)
        if self.residual:
            convolution = partial(linen.Conv, self.channels, (3, 3), dtype=self.dtype)
            x = linen.relu(convolution()(x))
            for _ in range(self.pairs):
                x = linen.relu(x + convolution()(linen.relu(convolution()(x))))
        x = x.reshape(len(x), -1)
        for _ in range(1 if self.residual else 2):
            x = linen.relu(linen.Dense(WIDTH, dtype=self.dtype, kernel_init=linen.initializers.he_normal())(x))
        x = linen.Dense(COLUMNS + 1, kernel_init=linen.initializers.normal(0.01))(x)
        return linen.log_softmax(jnp.where(legal, x[:, :COLUMNS], -1e30)), x[:, COLUMNS]


class Steps(NamedTuple):
    observations: Any
    legal: Any
    actions: Any
    logs: Any
    values: Any
    rewards: Any
    ended: Any


class Learner(NamedTuple):
    weights: Any
    moments: Any
    games: Any
    key: Any


def play(network: Network, weights: Any, games: Any, key: Any) -> tuple[Any, Steps]:
    action_key, reset_key = jax.random.split(key)
    rows = jnp.arange(len(games.rewards))
    logs, values = network.apply(weights, games.observation, games.legal_action_mask)
    actions = jax.random.categorical(action_key, logs)
    after = jax.vmap(auto_reset(ENV.step, ENV.init))(games, actions, jax.random.split(reset_key, len(rows)))
    seen = games.observation, games.legal_action_mask
    rewards = after.rewards[rows, games.current_player]
    return after, Steps(*seen, actions, logs[rows, actions], values, rewards, after.terminated)


def lambda_returns(steps: Steps, last_values: Any) -> Any:
    """The next position is the other player's, so its value changes sign."""

    def back(later: Any, step: Steps) -> tuple[Any, Any]:
        own = jnp.where(step.ended, step.rewards, -(GAMMA**0.5) * later)
        return LAMBDA**0.5 * own + (1 - LAMBDA**0.5) * step.values, own

    return jax.lax.scan(back, last_values, steps, reverse=True)[1]


def loss(weights: Any, network: Network, steps: Steps, returns: Any, advantages: Any, entropy: Any) -> Any:
    logs, values = network.apply(weights, steps.observations, steps.legal)
    ratio = jnp.exp((logs * jax.nn.one_hot(steps.actions, COLUMNS)).sum(1) - steps.logs)
    surrogate = jnp.minimum(ratio * advantages, ratio.clip(1 - CLIP, 1 + CLIP) * advantages)
    return (entropy * (jnp.exp(logs) * logs).sum(1) - surrogate + (values - returns) ** 2).mean()


OPTIMISER = optax.chain(optax.clip_by_global_norm(1), optax.scale_by_adam(0.8))


def update(network: Network, count: int, learner: Learner, progress: Any) -> Learner:
    key, play_key, order_key = jax.random.split(learner.key, 3)
    games, steps = jax.lax.scan(
        partial(play, network, learner.weights), learner.games, jax.random.split(play_key, STEPS)
    )
    returns = lambda_returns(steps, network.apply(learner.weights, games.observation, games.legal_action_mask)[1])
    advantages = returns - steps.values
    advantages /= jnp.sqrt((advantages**2).mean())
    order = jax.random.permutation(order_key, returns.size).reshape(count, -1)
    minibatches = jax.tree.map(lambda x: x.reshape(-1, *x.shape[2:])[order], (steps, returns, advantages))

    def descend(state: Any, minibatch: Any) -> tuple[Any, None]:
        weights, moments = state
        gradient = jax.grad(loss)(weights, network, *minibatch, ENTROPY * (1 - 0.8 * progress))
        direction, moments = OPTIMISER.update(jax.lax.pmean(gradient, AXIS), moments)
        rate = RATE * (1 - 0.95 * progress)
        return (jax.tree.map(lambda weight, step: weight - rate * step, weights, direction), moments), None

    # On the CPU, XLA's convolutions are far slower inside a loop.
    unroll = network.residual and jax.default_backend() == "cpu"
    (weights, moments), _ = jax.lax.scan(descend, (learner.weights, learner.moments), minibatches, unroll=unroll)
    return Learner(weights, moments, games, key)


def begin(network: Network, count: int, seed: int, key: Any) -> Learner:
    games = jax.vmap(ENV.init)(jax.random.split(key, count // jax.device_count()))
    weights = network.init(jax.random.key(seed), games.observation, games.legal_action_mask)
    return Learner(weights, OPTIMISER.init(weights), games, key)


def policy_of(file: Path) -> Callable[[Any, Any], Any]:
    """A policy that main has saved, in the form that connect_four.py scores."""
    fields, weights = pickle.loads(file.read_bytes())
    apply = jax.jit(Network(*fields).apply)

    def probabilities(observations: Any, masks: Any) -> Any:
        spare = -len(masks) % 512  # So that few shapes are compiled.
        padded = (np.concatenate([x, np.ones((spare, *x.shape[1:]), x.dtype)]) for x in (observations, masks > 0))
        return np.exp(apply(weights, *padded)[0])[: len(masks)]

    return probabilities


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("network", choices=("mlp", "residual"))
    parser.add_argument("budget", type=float, help="in seconds, unless --in-steps")
    parser.add_argument("out", type=Path, help="the folder for the weights")
    parser.add_argument("--in-steps", action="store_true")
    parser.add_argument("--snapshots", type=int, default=10)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--games", type=int, default=256, help=f"played at once, for {STEPS} steps a batch")
    parser.add_argument("--minibatches", type=int, default=8)
    parser.add_argument("--channels", type=int, default=32)
    parser.add_argument("--pairs", type=int, default=2)
    parser.add_argument("--dtype", choices=("float32", "bfloat16"), default="float32", help="of the hidden layers")
    arguments = parser.parse_args()
    fields = arguments.network == "residual", arguments.channels, arguments.pairs, arguments.dtype
    network = Network(*fields)
    keys = jax.random.split(jax.random.key(arguments.seed + 1), jax.device_count())
    learner = jax.pmap(partial(begin, network, arguments.games, arguments.seed))(keys)
    step = jax.pmap(partial(update, network, arguments.minibatches), AXIS, in_axes=(0, None))
    compiling = time.perf_counter()
    jax.block_until_ready(step(step(learner, 0.0), 0.0))
    compiling = time.perf_counter() - compiling
    arguments.out.mkdir(parents=True, exist_ok=True)
    seconds, steps, snapshots = 0.0, 0, []
    for snapshot in range(1, arguments.snapshots + 1):
        while (done := (steps if arguments.in_steps else seconds) / arguments.budget) < snapshot / arguments.snapshots:
            start = time.perf_counter()
            learner = jax.block_until_ready(step(learner, done))
            seconds += time.perf_counter() - start
            steps += arguments.games * STEPS
        file = arguments.out / f"{snapshot}.pickle"
        file.write_bytes(pickle.dumps((fields, jax.tree.map(lambda x: np.asarray(x)[0], learner.weights))))
        snapshots.append({"seconds": seconds, "steps": steps, "file": str(file)})
    print(json.dumps({"compiling": compiling, "snapshots": snapshots}))


if __name__ == "__main__":
    main()
