/** Coffman, Flatto, Gilbert and Greenberg: a slotted ring of processors under heavy load. */
@NullMarked
package queuelab.ring;

import org.jspecify.annotations.NullMarked;
