/** Hilger in Eclipse's Generic Editor. Whatever it shows comes from the language server. */
@NullMarked
package org.hilger.eclipse;

import org.jspecify.annotations.NullMarked;
