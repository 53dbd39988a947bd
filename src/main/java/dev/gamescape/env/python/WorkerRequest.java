package dev.gamescape.env.python;

/**
 * What a worker is to open.
 *
 * @param render whether its environments are made with a {@code render_mode}
 */
record WorkerRequest(String game, boolean render) {}
