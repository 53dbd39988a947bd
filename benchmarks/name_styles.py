"""Trains a classifier to name the style from one episode, and prints its accuracy: name_styles.py EPISODES.jsonl.

It shares nothing with the trainer's classifier. It is scikit-learn's multi-layer perceptron, which reads the action at
each step, each action's count and the last observation. It is scored on a quarter of the episodes that it never saw.
"""

import json
import sys
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sklearn.model_selection import train_test_split
from sklearn.neural_network import MLPClassifier

Episode = dict[str, Any]


def encoded(episodes: list[Episode]) -> NDArray[np.float32]:
    steps = max(len(episode["actions"]) for episode in episodes)
    options = 1 + max(int(np.max(episode["actions"])) for episode in episodes)
    choices = len(episodes[0]["actions"][0])
    taken: NDArray[np.float32] = np.zeros((len(episodes), steps, choices, options), np.float32)
    for row, episode in enumerate(episodes):
        for step, action in enumerate(episode["actions"]):
            taken[row, step, range(choices), action] = 1
    seen = np.array([episode["observation"] for episode in episodes], np.float32)
    parts = [taken, taken.sum(axis=1) / np.sqrt(steps), seen]
    features = np.hstack([part.reshape(len(episodes), -1) for part in parts], dtype=np.float32)
    varying: NDArray[np.float32] = features[:, features.std(axis=0) > 0]
    return varying


def accuracy(episodes: list[Episode]) -> float:
    styles = [episode["style"] for episode in episodes]
    train, test, known, hidden = train_test_split(encoded(episodes), styles, stratify=styles, random_state=0)
    classifier = MLPClassifier((64,), learning_rate_init=0.003, early_stopping=True, n_iter_no_change=4, random_state=0)
    return float(classifier.fit(train, known).score(test, hidden))


def main() -> None:
    episodes = [json.loads(line) for line in Path(sys.argv[1]).read_text().splitlines()]
    players = sorted({episode["player"] for episode in episodes})
    scores = [accuracy([episode for episode in episodes if episode["player"] == player]) for player in players]
    print(f"named from one episode: {np.mean(scores):.1%}, by seat", *(f"{score:.1%}" for score in scores))


if __name__ == "__main__":
    main()
