package dev.gamescape.env.builtin;

import java.util.Arrays;

/** An immutable deck of cards numbered from 0, which remembers the order in which they were dealt. */
final class Deck {
    private final int size;
    private final int[] dealt;

    private Deck(int size, int[] dealt) {
        this.size = size;
        this.dealt = dealt;
    }

    static Deck of(int size) {
        return new Deck(size, new int[0]);
    }

    /** How many cards have been dealt. */
    int dealt() {
        return dealt.length;
    }

    /** The card that was dealt at this position. */
    int card(int position) {
        return dealt[position];
    }

    /** Each card's chance to come next. */
    double[] probabilities() {
        double[] probabilities = new double[size];
        Arrays.fill(probabilities, 1.0 / (size - dealt.length));
        for (int card : dealt) {
            probabilities[card] = 0;
        }
        return probabilities;
    }

    Deck deal(int card) {
        int[] more = Arrays.copyOf(dealt, dealt.length + 1);
        more[dealt.length] = card;
        return new Deck(size, more);
    }
}
