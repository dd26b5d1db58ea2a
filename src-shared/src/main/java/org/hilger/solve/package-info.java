/** A model to a trajectory. Knows nothing of verdicts. */
@NullMarked
package org.hilger.solve;

import org.jspecify.annotations.NullMarked;
