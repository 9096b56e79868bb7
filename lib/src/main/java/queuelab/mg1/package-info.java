/** The single-server queue with Poisson arrivals and any service time. */
@NullMarked
package queuelab.mg1;

import org.jspecify.annotations.NullMarked;
