/** Time scales and their jump operators. Knows nothing of syntax, and can be used alone. */
@NullMarked
package org.hilger.timescale;

import org.jspecify.annotations.NullMarked;
