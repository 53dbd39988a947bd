package dev.gamescape.behaviour;

import java.util.Comparator;

/**
 * One number that describes a player's episode.
 *
 * @param component the part of the action, or the feature of the observation, that it is about
 * @param option the option of that part, if any
 * @param feature the game's own name for it, or empty
 */
public record Trait(Kind kind, int component, int option, String feature) implements Comparable<Trait> {
    public static final Trait LENGTH = new Trait(Kind.LENGTH, 0, 0, "");

    private static final Comparator<Trait> ORDER = Comparator.comparing(Trait::kind)
            .thenComparingInt(Trait::component)
            .thenComparingInt(Trait::option)
            .thenComparing(Trait::feature);

    /** What is measured. */
    public enum Kind {
        /** A behaviour feature that the game reports. */
        FEATURE,
        /** The share of its chances at which an option is taken, as in {@link Usage}. */
        RATE,
        /** The mean of a component of a box. */
        MEAN,
        /** 1 if the first choice takes an option, and otherwise 0. */
        OPENING,
        /** The decision, from 1, at which an option is first taken, in the episodes that take it. */
        FIRST_USE,
        /** The number of decisions. */
        LENGTH,
        /** The mean of a feature of the observation, over the decisions. */
        OBSERVED;

        /** Whether it lies between 0 and 1. */
        public boolean isShare() {
            return this == RATE || this == OPENING;
        }
    }

    public static Trait of(Kind kind, int component, int option) {
        return new Trait(kind, component, option, "");
    }

    static Trait ofFeature(String name) {
        return new Trait(Kind.FEATURE, 0, 0, name);
    }

    @Override
    public int compareTo(Trait other) {
        return ORDER.compare(this, other);
    }
}
