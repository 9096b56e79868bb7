/** Seeded replications, the event list, and estimates with confidence intervals. Knows no network. */
@NullMarked
package queuelab.simulation;

import org.jspecify.annotations.NullMarked;
