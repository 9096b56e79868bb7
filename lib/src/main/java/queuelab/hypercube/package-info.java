/** Sharma and Varvarigos: circuit switching in a hypercube with input queues. */
@NullMarked
package queuelab.hypercube;

import org.jspecify.annotations.NullMarked;
