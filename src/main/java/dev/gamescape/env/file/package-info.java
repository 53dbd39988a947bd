/** Internal. Reads payoff tables from files. A file is only ever data: nothing in it is run. */
@NullMarked
package dev.gamescape.env.file;

import org.jspecify.annotations.NullMarked;
