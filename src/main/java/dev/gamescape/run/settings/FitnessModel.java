package dev.gamescape.run.settings;

/** The values of {@code alpharank.fitness}. */
public enum FitnessModel {
    PAIR,
    POPULATION
}
