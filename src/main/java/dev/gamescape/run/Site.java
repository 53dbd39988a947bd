package dev.gamescape.run;

import dev.gamescape.oracle.Draft;
import dev.gamescape.oracle.Request;
import dev.gamescape.oracle.Stint;
import dev.gamescape.psro.Match;
import dev.gamescape.psro.Referee;
import dev.gamescape.simulation.PayoffEstimate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where responses are trained and matches are played. Every site gives the same results. */
interface Site<P> {
    Stint<P> work(Request<P> request, @Nullable Draft draft, double seconds);

    List<PayoffEstimate> play(List<Match<P>> block, int episodes);

    /** Into how many blocks so many matches are best cut. */
    int blocks(int matches);

    /** This process. */
    record Here<P>(Domain<P> domain) implements Site<P> {
        @Override
        public Stint<P> work(Request<P> request, @Nullable Draft draft, double seconds) {
            return domain.oracle().work(request, draft, seconds);
        }

        @Override
        public List<PayoffEstimate> play(List<Match<P>> block, int episodes) {
            Referee<P> referee = domain.referee(episodes);
            return block.stream()
                    .map(match -> referee.match(match.policies(), match.seed()))
                    .toList();
        }

        @Override
        public int blocks(int matches) {
            return matches;
        }
    }
}
