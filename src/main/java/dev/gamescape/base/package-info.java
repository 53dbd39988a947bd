/**
 * Internal. What every other package uses: errors, seeds, threads and JSON.
 *
 * <p>A run on the CPU is a function of its settings, on one kind of processor. These rules keep it so:
 *
 * <ul>
 *   <li>A response and a match are pure tasks, seeded by {@link Seeds}. The engine's global generator is never used.
 *   <li>An episode's random numbers are a function of its number, and sums run in a fixed order.
 *   <li>{@link Workers} spread the work, and the engine runs each operation on one thread.
 *   <li>A large update is cut into parts whose number depends on its size alone. A small game's update is one part, so
 *       it gains little beyond two cores.
 *   <li>A response depends only on what is stored, so it gives the same result after a resume or on Spark.
 * </ul>
 */
@NullMarked
package dev.gamescape.base;

import org.jspecify.annotations.NullMarked;
