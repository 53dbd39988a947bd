package dev.gamescape.env.builtin;

import dev.gamescape.env.file.NamedTable;
import dev.gamescape.env.file.TableFile;
import dev.gamescape.env.file.TableHints;
import dev.gamescape.game.Game;
import dev.gamescape.solver.PayoffTable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A game that is given by its payoff table. */
public final class TableGame implements LoadedGame {
    private final String name;
    private final NamedTable table;
    private final byte @Nullable [] file;

    TableGame(String name, NamedTable table, byte @Nullable [] file) {
        this.name = name;
        this.table = table;
        this.file = file;
    }

    public static TableGame fromFile(String path, byte[] bytes, TableHints hints) {
        return new TableGame(path, TableFile.read(path, bytes, hints), bytes);
    }

    static TableGame of(String name, PayoffTable payoffs) {
        return new TableGame(name, NamedTable.numbered(payoffs), null);
    }

    @Override
    public Optional<byte[]> file() {
        return Optional.ofNullable(file);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int players() {
        return table.payoffs().grid().players();
    }

    @Override
    public boolean isSymmetric() {
        return table.payoffs().isSymmetric();
    }

    @Override
    public boolean isConstantSum() {
        return table.payoffs().isConstantSum();
    }

    @Override
    public Optional<Game> rules() {
        return players() == 2 ? Optional.of(new NormalFormGame(name, table)) : Optional.empty();
    }

    @Override
    public Optional<NamedTable> table() {
        return Optional.of(table);
    }
}
