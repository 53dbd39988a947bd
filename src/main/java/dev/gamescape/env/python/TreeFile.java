package dev.gamescape.env.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Json;
import dev.gamescape.env.tree.ExplicitTreeGame;
import dev.gamescape.env.tree.InformationSet;
import dev.gamescape.env.tree.SequentialState;
import dev.gamescape.env.tree.TreeBuilder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** A tree as gamescape_spiel_tree.py lists it: compressed JSON, with one node per line, each before its children. */
public final class TreeFile {
    private static final int MAX_BYTES = 1 << 29;
    private static final int MAX_ACTIONS = 1 << 20;

    private final TreeBuilder builder = new TreeBuilder();
    private final List<InformationSet> informationSets = new ArrayList<>();
    private int actions;
    private int players;

    /**
     * The first line has the numbers of actions and, unless it is two, of players. Each later one has exactly one of
     * the other fields: an end's {@code payoffs}, a probability per child in {@code chances}, a decision in a new
     * {@code view}, or a decision {@code again} in the view of that number, counted from 0.
     */
    private record Entry(
            int actions,
            int players,
            double @Nullable [] payoffs,
            double @Nullable [] chances,
            @Nullable InformationSet view,
            int again) {}

    private TreeFile() {}

    public static ExplicitTreeGame read(String name, byte[] bytes) {
        TreeFile file = new TreeFile();
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
            new String(in.readNBytes(MAX_BYTES), UTF_8)
                    .lines()
                    .forEach(line -> file.add(Json.read(line.getBytes(UTF_8), Entry.class)));
        } catch (IOException e) {
            throw new BadInputException("not a compiled tree", e);
        }
        require(file.builder.isWhole());
        return file.builder.game(name, file.actions);
    }

    private void add(Entry entry) {
        require(!builder.isWhole());
        if (actions == 0) {
            actions = entry.actions();
            players = entry.players() == 0 ? 2 : entry.players();
            require(actions > 0 && actions <= MAX_ACTIONS && players >= 2 && players <= SequentialState.MAX_PLAYERS);
        } else if (entry.payoffs() != null) {
            require(entry.payoffs().length == players);
            builder.end(entry.payoffs());
        } else if (entry.chances() != null) {
            builder.chance(entry.chances(), new double[players]);
        } else {
            builder.decision(informationSet(entry), new double[players]);
        }
    }

    private InformationSet informationSet(Entry entry) {
        InformationSet view = entry.view();
        if (view == null) {
            require(entry.again() >= 0 && entry.again() < informationSets.size());
            return informationSets.get(entry.again());
        }
        require(view.player() >= 0
                && view.player() < players
                && view.actions().length > 0
                && Arrays.stream(view.actions()).allMatch(action -> action >= 0 && action < actions));
        informationSets.add(view);
        return view;
    }

    private static void require(boolean kept) {
        if (!kept) {
            throw new BadInputException("the compiled tree does not fit together");
        }
    }
}
