/** A model to verdicts, each with its derivation as data. Knows nothing of how they are shown. */
@NullMarked
package org.hilger.verify;

import org.jspecify.annotations.NullMarked;
