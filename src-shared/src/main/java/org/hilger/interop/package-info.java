/**
 * Other tools' formats. A model is carried over whole, or refused with the name of what is in the
 * way.
 */
@NullMarked
package org.hilger.interop;

import org.jspecify.annotations.NullMarked;
