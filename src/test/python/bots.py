"""Policies for the tests of PythonPolicyTest.java."""

import os
import random
import time

import numpy as np

GENERATOR = np.random.default_rng(0)


def always(observation, mask, action=1):
    assert isinstance(observation, np.ndarray) and mask.dtype == bool
    print("what a script prints must not reach the wire")
    return np.int64(action)


class PassOnce:
    """In Kuhn poker it passes at its first decision and calls at its second, by counting."""

    def __init__(self):
        self.decisions = 0

    def act(self, observation, mask):
        self.decisions += 1
        return int(self.decisions > 1)


# These three pass so rarely that no repetition would show it.
def by_module(observation, mask):
    return int(random.random() > 1e-12)


def by_generator(observation, mask):
    return int(GENERATOR.random() > 1e-12)


class ByOwnGenerator:
    def __init__(self):
        self.generator = np.random.default_rng()

    def act(self, observation, mask):
        return int(self.generator.random() > 1e-12)


def coin(observation, mask):
    return np.random.randint(2)


def throws(observation, mask):
    raise KeyError("gold")


def hangs(observation, mask):
    time.sleep(60)


def dies(observation, mask):
    os._exit(3)


def misshapen(observation, mask):
    return [0, 1]


def leftmost(observation, mask):
    """For PettingZoo's form of connect four, whose observation carries the mask."""
    assert observation["observation"].shape == (6, 7, 2) and observation["observation"].dtype == np.int8
    assert (observation["action_mask"] == mask).all()
    return int(mask.argmax())
