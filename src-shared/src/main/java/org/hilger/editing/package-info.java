/** What an editor offers beyond findings: completion, navigation, renaming and fixes. */
@NullMarked
package org.hilger.editing;

import org.jspecify.annotations.NullMarked;
