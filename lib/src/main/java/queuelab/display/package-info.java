/** Tables, charts and diagrams, and their export. Knows no network. */
@NullMarked
package queuelab.display;

import org.jspecify.annotations.NullMarked;
