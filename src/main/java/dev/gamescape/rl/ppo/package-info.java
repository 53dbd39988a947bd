/** Internal. Proximal policy optimisation: advantages, the loss and the learner. It knows nothing of PSRO. */
@NullMarked
package dev.gamescape.rl.ppo;

import org.jspecify.annotations.NullMarked;
