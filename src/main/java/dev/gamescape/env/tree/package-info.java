/** Internal. A game's rules compiled into flat arrays. The tree holds no policy and computes no value. */
@NullMarked
package dev.gamescape.env.tree;

import org.jspecify.annotations.NullMarked;
