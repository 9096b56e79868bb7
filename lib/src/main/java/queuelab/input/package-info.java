/** Reads delimited files as people and spreadsheets save them. Knows no network. */
@NullMarked
package queuelab.input;

import org.jspecify.annotations.NullMarked;
