/**
 * Reads tables as spreadsheets save them. What could be read in two ways is refused, with its row.
 */
@NullMarked
package org.hilger.data;

import org.jspecify.annotations.NullMarked;
