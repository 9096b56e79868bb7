/**
 * Buffered banyan networks with blocking after service. Section and equation numbers are those of Pinto and Harrison,
 * <i>Response Time Distributions in Packet-switched Banyan Networks</i>.
 */
@NullMarked
package queuelab.banyan;

import org.jspecify.annotations.NullMarked;
