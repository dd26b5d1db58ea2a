/** The command line: a thin view of {@code org.hilger.analysis}. */
@NullMarked
package org.hilger.cli;

import org.jspecify.annotations.NullMarked;
