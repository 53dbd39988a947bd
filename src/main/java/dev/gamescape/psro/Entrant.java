package dev.gamescape.psro;

import org.jspecify.annotations.Nullable;

/**
 * A policy of a player's, before its place in a population makes it a {@link Member}.
 *
 * @param name null unless it has one of its own
 */
public record Entrant<P>(
        int player, P policy, Role role, @Nullable String name) {
    public Entrant(int player, P policy) {
        this(player, policy, Role.RESPONSE);
    }

    public Entrant(int player, P policy, Role role) {
        this(player, policy, role, null);
    }

    /** The same entrant with its policy in another form. */
    public <Q> Entrant<Q> with(Q other) {
        return new Entrant<>(player, other, role, name);
    }

    Member<P> at(int id) {
        return new Member<>(id, role, name == null ? role + "-" + id : name, policy);
    }
}
