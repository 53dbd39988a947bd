/** Internal. Reads payoff tables from files. A file is only ever data: nothing in it is run. */
@NullMarked
package dev.gamescape.gamefile;

import org.jspecify.annotations.NullMarked;
