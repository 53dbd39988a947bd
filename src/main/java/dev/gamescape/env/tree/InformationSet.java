package dev.gamescape.env.tree;

import java.util.List;

/**
 * An information state of a game that is given as a list of nodes.
 *
 * @param picture the same in words, for a person who plays
 * @param actions the legal ones, rising
 * @param actionNames one for each of those
 * @param observation empty where the game has none, so that a network sees the state's number
 */
public record InformationSet(
        int player, String name, String picture, int[] actions, List<String> actionNames, float[] observation) {}
