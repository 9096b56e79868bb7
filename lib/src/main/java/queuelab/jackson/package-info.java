/** Open networks of queues with probabilistic routing. */
@NullMarked
package queuelab.jackson;

import org.jspecify.annotations.NullMarked;
