package dev.gamescape.rl.ppo;

/** The values that a schedule sets anew for each update. */
public record Coefficients(double learningRate, double entropyWeight) {}
