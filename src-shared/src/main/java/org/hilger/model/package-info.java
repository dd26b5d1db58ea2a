/** Names, 'extends' and overrides: statements to an immutable model. Knows nothing of solving. */
@NullMarked
package org.hilger.model;

import org.jspecify.annotations.NullMarked;
