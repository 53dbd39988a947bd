/**
 * Internal. The command line: flags in, text out. The commands, flags and JSON keys are stable; the classes are not.
 */
@NullMarked
package dev.gamescape.cli;

import org.jspecify.annotations.NullMarked;
