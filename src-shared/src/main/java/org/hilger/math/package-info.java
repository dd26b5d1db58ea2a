/** Exact rationals and outward-rounded intervals. Knows nothing of models. */
@NullMarked
package org.hilger.math;

import org.jspecify.annotations.NullMarked;
