/** Probability distributions. */
@NullMarked
package queuelab.probability;

import org.jspecify.annotations.NullMarked;
