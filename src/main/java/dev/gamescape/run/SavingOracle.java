package dev.gamescape.run;

import dev.gamescape.oracle.Oracle;
import dev.gamescape.oracle.Request;
import dev.gamescape.oracle.Response;
import dev.gamescape.oracle.Stint;
import dev.gamescape.store.Drafts;

/**
 * Trains a response in stints, and stores a draft after each, so that a kill costs little however long a response is.
 *
 * @param seconds the most work that may be lost
 */
record SavingOracle<P>(Domain<P> domain, Site<P> site, Drafts drafts, double seconds) implements Oracle<P> {
    @Override
    public P initial(int player, long seed) {
        return domain.oracle().initial(player, seed);
    }

    /** A stint as it is stored. */
    private record Saved(Stint<byte[]> stint) {}

    @Override
    public Response<P> respond(Request<P> request) {
        Stint<P> stint = drafts.read(request.seed(), Saved.class)
                .map(saved -> saved.stint().map(file -> domain.decode(file, request.player())))
                .orElse(new Stint<>(null, null));
        while (stint.response() == null) {
            // Half, since a stint ends only with an update, and the table may follow before the next checkpoint.
            stint = site.work(request, stint.draft(), seconds / 2);
            Response<P> response = stint.response();
            if (response == null
                    || (drafts.age() > seconds / 4 && !request.own().policies().contains(response.policy()))) {
                drafts.write(request.seed(), new Saved(stint.map(domain::encode)));
            }
        }
        return stint.response();
    }
}
