package dev.gamescape.psro;

/**
 * A policy in a population.
 *
 * @param id its place there, from 0
 * @param name for people: its own, or else its role and id, as in {@code exploiter-7}
 */
public record Member<P>(int id, Role role, String name, P policy) {}
