package dev.gamescape.tools.report;

/** A member of a player's population. Where the players share one, it is player 0's. */
record Seated(int player, int id) {}
