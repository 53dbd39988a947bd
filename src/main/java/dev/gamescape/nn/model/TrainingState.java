package dev.gamescape.nn.model;

/**
 * What a learner goes on from, where that is more than the policy that plays.
 *
 * @param parameters those after the last update; the policy may have an average of them
 */
public record TrainingState(float[] parameters, Adam.Moments moments) {}
