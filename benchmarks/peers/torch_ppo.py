"""A vectorised PPO on Goofspiel in plain PyTorch, with Gamescape's rules, observations, network, batch and epochs.

It trains responses to a frozen network, and prints the episodes and the seconds that they took as JSON.
"""

import json
import sys
import time

import torch
from torch import Tensor, nn

CARDS = 13
ROUNDS = CARDS - 1  # The last card plays itself.
PER_ROUND = CARDS + 3
INPUTS = CARDS + (CARDS - 2) * PER_ROUND
WIDTH, EPISODES, EPOCHS, UPDATES = 64, 2048, 2, 100
CLIP, LAMBDA, VALUE_WEIGHT, ENTROPY, RATE = 0.2, 0.5, 0.2, 0.3, 0.015


def network() -> nn.Module:
    return nn.Sequential(
        nn.Linear(INPUTS, WIDTH), nn.ReLU(), nn.Linear(WIDTH, WIDTH), nn.ReLU(), nn.Linear(WIDTH, CARDS + 1)
    )


def forward(model: nn.Module, seen: Tensor) -> tuple[Tensor, Tensor]:
    """Log-probabilities and values. The cards in hand are the legal actions."""
    output = model(seen)
    return (output[:, :CARDS] + (seen[:, :CARDS] - 1) * 1e30).log_softmax(1), output[:, CARDS]


def draw(logs: Tensor) -> Tensor:
    """By the inverse of the distribution function, which is several times faster than torch.multinomial."""
    below = logs.exp().cumsum(1)
    return (below <= torch.rand(len(logs), 1) * below[:, -1:] * (1 - 1e-6)).sum(1)


class Rollout:
    """A batch of episodes, all stepped at once. The buffers are used again for every batch."""

    def __init__(self) -> None:
        self.seen = torch.zeros(ROUNDS, EPISODES, INPUTS)
        self.bids = torch.zeros(ROUNDS, EPISODES, dtype=torch.long)
        self.logs = torch.zeros(ROUNDS, EPISODES)
        self.values = torch.zeros(ROUNDS, EPISODES)
        self.returns = torch.zeros(ROUNDS, EPISODES)

    @torch.no_grad()  # type: ignore[untyped-decorator]
    def play(self, learner: nn.Module, opponent: nn.Module) -> float:
        """Fills the buffers, and gives the learner's mean payoff."""
        rows = torch.arange(EPISODES)
        views = torch.zeros(2, EPISODES, INPUTS)
        views[:, :, :CARDS] = 1
        lead = torch.zeros(EPISODES)
        for turn in range(ROUNDS):
            self.seen[turn] = views[0]
            logs, self.values[turn] = forward(learner, views[0])
            bids = draw(logs), draw(forward(opponent, views[1])[0])
            self.bids[turn], self.logs[turn] = bids[0], logs[rows, bids[0]]
            outcome = (bids[0] - bids[1]).sign()
            lead += (CARDS - turn) * outcome
            for view, bid, result in zip(views, bids, (outcome, -outcome), strict=True):
                view[rows, bid] = 0
                if turn < ROUNDS - 1:
                    first = CARDS + turn * PER_ROUND
                    view[rows, first + bid] = 1
                    view[rows, first + CARDS + 1 + result] = 1
        last = views[:, :, :CARDS].argmax(2)
        payoffs = (lead + (last[0] - last[1]).sign()).sign()
        self.returns[-1] = payoffs
        for turn in reversed(range(ROUNDS - 1)):
            self.returns[turn] = LAMBDA * self.returns[turn + 1] + (1 - LAMBDA) * self.values[turn + 1]
        return float(payoffs.mean())


def respond(opponent: nn.Module, updates: int) -> float:
    """Trains one response, and gives its last mean payoff."""
    learner, batch, payoff = network(), Rollout(), 0.0
    optimiser = torch.optim.Adam(learner.parameters(), RATE, betas=(0.8, 0.999), fused=True)
    for update in range(updates):
        payoff = batch.play(learner, opponent)
        advantages = (batch.returns - batch.values).flatten()
        advantages /= advantages.square().mean().sqrt()
        for _ in range(EPOCHS):
            logs, values = forward(learner, batch.seen.flatten(0, 1))
            ratio = (logs.gather(1, batch.bids.view(-1, 1))[:, 0] - batch.logs.flatten()).exp()
            surrogate = torch.minimum(ratio * advantages, ratio.clamp(1 - CLIP, 1 + CLIP) * advantages)
            negative_entropy = (logs.exp() * logs).sum(1)
            error = (values - batch.returns.flatten()).square()
            loss = ENTROPY * (1 - update / updates) * negative_entropy - surrogate + VALUE_WEIGHT * error
            optimiser.zero_grad()
            loss.mean().backward()
            optimiser.step()
    return payoff


def main(responses: int) -> None:
    torch.manual_seed(0)
    opponent = network()
    respond(opponent, 5)  # Warms up.
    start = time.perf_counter()
    payoffs = [respond(opponent, UPDATES) for _ in range(responses)]
    seconds = time.perf_counter() - start
    print(json.dumps({"seconds": seconds, "training_episodes": responses * UPDATES * EPISODES, "payoffs": payoffs}))


if __name__ == "__main__":
    main(int(sys.argv[1]))
