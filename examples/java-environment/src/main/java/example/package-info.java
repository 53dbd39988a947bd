/** An environment of one's own, and a program that trains it. */
@NullMarked
package example;

import org.jspecify.annotations.NullMarked;
