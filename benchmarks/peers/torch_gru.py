"""PPO in self-play on repeated rock-paper-scissors in plain PyTorch, with the network and batch of rrps.yaml.

It takes the seconds to train for and the number of threads, and prints its steps a second as JSON.
"""

import json
import sys
import time

import torch
from torch import Tensor, nn
from torch_ppo import draw

EPISODES, THROWS, SEGMENT, MINIBATCHES, WIDTH = 256, 1000, 32, 2, 64
SEATS = 2 * EPISODES
GAMMA, LAMBDA, CLIP, ENTROPY, RATE = 0.6, 0.7, 0.2, 0.1, 0.005


class Network(nn.Module):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__()
        self.encoder, self.core, self.head = nn.Linear(6, WIDTH), nn.GRU(WIDTH, WIDTH), nn.Linear(WIDTH, 4)

    def forward(self, seen: Tensor, memory: Tensor) -> tuple[Tensor, Tensor, Tensor]:
        """Log-probabilities and values for [throws, seats], and the last memory."""
        features = self.encoder(seen).relu()
        states, memory = self.core(features, memory)
        output = self.head(features + states)
        return output[..., :3].log_softmax(2), output[..., 3], memory


class Segment:
    """Both seats of every episode, all stepped at once. The buffers are used again for every segment."""

    def __init__(self) -> None:
        self.seen = torch.zeros(SEGMENT + 1, SEATS, 6)
        self.throws = torch.zeros(SEGMENT, SEATS, dtype=torch.long)
        self.logs, self.returns = torch.zeros(2, SEGMENT, SEATS)
        self.values = torch.zeros(SEGMENT + 1, SEATS)
        self.memory = self.first_memory = torch.zeros(1, SEATS, WIDTH)
        self.played = 0

    @torch.no_grad()  # type: ignore[untyped-decorator]
    def play(self, network: Network) -> None:
        if self.played >= THROWS:
            self.played, self.memory, self.seen[-1] = 0, torch.zeros_like(self.memory), 0
        self.played += SEGMENT
        self.first_memory, self.seen[0] = self.memory, self.seen[-1]
        one_hot = torch.eye(3)
        for turn in range(SEGMENT):
            logs, values, self.memory = network(self.seen[turn : turn + 1], self.memory)
            own = draw(logs[0])
            other = own.roll(EPISODES)
            self.throws[turn], self.values[turn] = own, values[0]
            self.logs[turn] = logs[0].gather(1, own[:, None])[:, 0]
            self.returns[turn] = (own - other + 1) % 3 - 1
            self.seen[turn + 1] = torch.cat([one_hot[own], one_hot[other]], 1)
        later = self.values[-1] = network(self.seen[-1:], self.memory)[1][0]
        for turn in reversed(range(SEGMENT)):
            self.returns[turn] += GAMMA * (LAMBDA * later + (1 - LAMBDA) * self.values[turn + 1])
            later = self.returns[turn]


def learn(network: Network, optimiser: torch.optim.Optimizer, segment: Segment) -> None:
    advantages = segment.returns - segment.values[:-1]
    advantages /= advantages.square().mean().sqrt()
    for seats in torch.randperm(SEATS).chunk(MINIBATCHES):
        logs, values, _ = network(segment.seen[:-1, seats], segment.first_memory[:, seats])
        ratio = (logs.gather(2, segment.throws[:, seats, None])[..., 0] - segment.logs[:, seats]).exp()
        own = advantages[:, seats]
        surrogate = torch.minimum(ratio * own, ratio.clamp(1 - CLIP, 1 + CLIP) * own)
        loss = ENTROPY * (logs.exp() * logs).sum(2) - surrogate + (values - segment.returns[:, seats]).square()
        optimiser.zero_grad()
        loss.mean().backward()
        nn.utils.clip_grad_norm_(network.parameters(), 1)
        optimiser.step()


def main(seconds: float, threads: int) -> None:
    torch.manual_seed(0)
    torch.set_num_threads(threads)
    network, segment = Network(), Segment()
    optimiser = torch.optim.Adam(network.parameters(), RATE, betas=(0.8, 0.999), fused=True)
    ends: list[float] = []
    while not ends or ends[-1] - ends[0] < seconds:  # The first update warms up.
        segment.play(network)
        learn(network, optimiser, segment)
        ends.append(time.perf_counter())
    print(json.dumps({"steps_per_second": (len(ends) - 1) * SEGMENT * SEATS / (ends[-1] - ends[0])}))


if __name__ == "__main__":
    main(float(sys.argv[1]), int(sys.argv[2]))
