package dev.gamescape.env.python;

import java.util.List;

/**
 * What a worker is to open.
 *
 * @param game the game, or with an entry what messages call the worker's work
 * @param entry the module that serves the requests in place of a game; empty for a game
 * @param imports the files or modules to import first
 * @param render whether environments are made with a {@code render_mode}
 * @param padded whether two players' spaces are padded to one size, as they were before format 4
 */
record WorkerRequest(String game, String entry, List<String> imports, boolean render, boolean padded) {}
