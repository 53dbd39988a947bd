package dev.gamescape.env.builtin;

import dev.gamescape.game.Game;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.tables.NamedTable;
import dev.gamescape.tables.Reading;
import dev.gamescape.tables.TableHints;
import dev.gamescape.tables.payoffs.ParsedTable;
import dev.gamescape.tables.reading.TableFile;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A game that is given by its payoff table. */
public final class TableGame implements LoadedGame {
    private final String name;
    private final NamedTable table;
    private final byte @Nullable [] file;
    private final @Nullable ParsedTable parsed;

    TableGame(String name, NamedTable table) {
        this(name, table, null, null);
    }

    private TableGame(String name, NamedTable table, byte @Nullable [] file, @Nullable ParsedTable parsed) {
        this.name = name;
        this.table = table;
        this.file = file;
        this.parsed = parsed;
    }

    public static TableGame fromFile(String path, byte[] bytes, TableHints hints) {
        ParsedTable parsed = TableFile.read(path, bytes, hints);
        return new TableGame(path, parsed.table(), bytes, parsed);
    }

    /** A table that a run has stored, beside the file in which it found it. */
    public static TableGame stored(String path, NamedTable table, byte[] file) {
        return new TableGame(path, table, file, null);
    }

    static TableGame of(String name, PayoffTable payoffs) {
        return new TableGame(name, NamedTable.numbered(payoffs));
    }

    @Override
    public Optional<byte[]> file() {
        return Optional.ofNullable(file);
    }

    @Override
    public boolean isTableFile() {
        return file != null;
    }

    @Override
    public Optional<ParsedTable> parsed() {
        return Optional.ofNullable(parsed);
    }

    @Override
    public Reading reading(TableHints hints) {
        if (file == null) {
            return LoadedGame.super.reading(hints);
        }
        return parsed == null
                ? Reading.explicit("the payoffs that the run has stored", "table", isConstantSum())
                : parsed.reading().withNoEffect(TableFile.withoutEffect(name, file, hints, table));
    }

    /** One file may have been read in two ways. */
    @Override
    public boolean isSameAs(LoadedGame other) {
        return LoadedGame.super.isSameAs(other)
                && other.table().filter(table::isSameAs).isPresent();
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
        return players() == 2 ? Optional.of(new Rules()) : Optional.empty();
    }

    @Override
    public Optional<NamedTable> table() {
        return Optional.of(table);
    }

    private final class Rules extends OneMoveGame {
        private final PayoffTable payoffs = table.payoffs();

        Rules() {
            super(name, table.labels(), "Both players choose at once.");
        }

        @Override
        public boolean isZeroSum() {
            return payoffs.isConstantSum() && payoffs.payoff(0, 0) + payoffs.payoff(1, 0) == 0;
        }

        @Override
        public boolean isSymmetric() {
            return payoffs.isSymmetric();
        }

        @Override
        double payoffOf(int player, int first, int second) {
            return payoffs.payoff(player, payoffs.grid().profile(first, second));
        }
    }
}
