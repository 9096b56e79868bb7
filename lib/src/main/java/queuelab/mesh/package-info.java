/** Harchol and Black: greedy routing on arrays of processors, with tori, other routings and other traffic. */
@NullMarked
package queuelab.mesh;

import org.jspecify.annotations.NullMarked;
