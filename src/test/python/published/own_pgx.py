"""Three players in a random order each take one turn. The k-th to move is paid k times the stake."""

import jax
import jax.numpy as jnp
import pgx
from pgx._src.struct import dataclass


@dataclass
class State(pgx.State):
    current_player: jax.Array = jnp.int32(0)
    order: jax.Array = jnp.arange(3)
    observation: jax.Array = jnp.zeros(1)
    rewards: jax.Array = jnp.zeros(3)
    terminated: jax.Array = jnp.bool_(False)
    truncated: jax.Array = jnp.bool_(False)
    legal_action_mask: jax.Array = jnp.ones(2, bool)
    _step_count: jax.Array = jnp.int32(0)
    env_id = "queue"


class Queue(pgx.Env):
    id, version, num_players = "queue", "v0", 3

    def __init__(self, stake=1.0):
        self.stake = stake

    def _init(self, key):
        order = jax.random.permutation(key, 3)
        return State(current_player=order[0], order=order)

    def _step(self, state, action, key):
        over = state._step_count == 3
        rewards = over * jnp.zeros(3).at[state.order].set(self.stake * jnp.arange(3.0))
        return state.replace(current_player=state.order[state._step_count % 3], rewards=rewards, terminated=over)

    def _observe(self, state, player_id):
        return jnp.zeros(1)
