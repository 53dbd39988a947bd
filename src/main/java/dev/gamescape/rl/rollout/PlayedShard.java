package dev.gamescape.rl.rollout;

import java.io.Serializable;
import java.util.List;

/**
 * A shard that another process has played to its end.
 *
 * @param rollouts one for each learner
 * @param payoffs per player and episode of the shard
 */
public record PlayedShard(List<Rollout> rollouts, double[][] payoffs, long steps) implements Serializable {}
