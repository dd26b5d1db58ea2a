/** Source text, places in it, and findings about those places. */
@NullMarked
package org.hilger.diagnostic;

import org.jspecify.annotations.NullMarked;
